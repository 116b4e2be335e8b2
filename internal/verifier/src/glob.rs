//! A `task` that a glob import brings into a module. The attribute cannot see it, but `verify` can.
//!
//! Generated code calls `judge` on a [`Named`]. rustc takes an inherent method where one applies,
//! which is where the thing of that name has the signature of a task.

/// Whatever is called `task`, and the views that a task would be asked about.
pub struct Named<'a, T, Views>(pub &'a T, pub Views);

impl<T: Fn(O) -> bool, O> Named<'_, T, (O,)> {
    /// What the task says of the outputs.
    pub fn judge(self) -> Option<bool> {
        Some(self.0(self.1.0))
    }
}

impl<T: Fn(I, O) -> bool, I, O> Named<'_, T, (I, O)> {
    /// What the task says of the inputs and outputs.
    pub fn judge(self) -> Option<bool> {
        Some(self.0(self.1.0, self.1.1))
    }
}

/// For what is not a task.
pub trait NoTask: Sized {
    /// It says nothing.
    fn judge(self) -> Option<bool> {
        None
    }
}

impl<T, Views> NoTask for Named<'_, T, Views> {}
