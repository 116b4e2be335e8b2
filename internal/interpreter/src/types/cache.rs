//! What is worked out once for each item or type, when first needed.

/// Values by the index of an id.
pub struct Cache<T>(Vec<Option<T>>);

impl<T> Default for Cache<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Clone> Cache<T> {
    pub fn get(&self, index: usize) -> Option<T> {
        let values = self.0.as_slice();
        if index < values.len() { values[index].clone() } else { None }
    }

    /// Keeps `value`, and gives it back.
    pub fn set(&mut self, index: usize, value: T) -> T {
        while self.0.len() <= index {
            self.0.push(None);
        }
        self.0[index] = Some(value.clone());
        value
    }
}
