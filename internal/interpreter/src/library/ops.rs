// `core::ops`. The operators on integers and `bool` are built in.

trait Add<R> {
    type Output;

    fn add(self, other: R) -> Self::Output;
}

trait AddAssign<R> {
    fn add_assign(&mut self, other: R);
}

trait Sub<R> {
    type Output;

    fn sub(self, other: R) -> Self::Output;
}

trait SubAssign<R> {
    fn sub_assign(&mut self, other: R);
}

trait Mul<R> {
    type Output;

    fn mul(self, other: R) -> Self::Output;
}

trait MulAssign<R> {
    fn mul_assign(&mut self, other: R);
}

trait Div<R> {
    type Output;

    fn div(self, other: R) -> Self::Output;
}

trait DivAssign<R> {
    fn div_assign(&mut self, other: R);
}

trait Rem<R> {
    type Output;

    fn rem(self, other: R) -> Self::Output;
}

trait RemAssign<R> {
    fn rem_assign(&mut self, other: R);
}

trait BitAnd<R> {
    type Output;

    fn bitand(self, other: R) -> Self::Output;
}

trait BitAndAssign<R> {
    fn bitand_assign(&mut self, other: R);
}

trait BitOr<R> {
    type Output;

    fn bitor(self, other: R) -> Self::Output;
}

trait BitOrAssign<R> {
    fn bitor_assign(&mut self, other: R);
}

trait BitXor<R> {
    type Output;

    fn bitxor(self, other: R) -> Self::Output;
}

trait BitXorAssign<R> {
    fn bitxor_assign(&mut self, other: R);
}

trait Shl<R> {
    type Output;

    fn shl(self, other: R) -> Self::Output;
}

trait ShlAssign<R> {
    fn shl_assign(&mut self, other: R);
}

trait Shr<R> {
    type Output;

    fn shr(self, other: R) -> Self::Output;
}

trait ShrAssign<R> {
    fn shr_assign(&mut self, other: R);
}

trait Neg {
    type Output;

    fn neg(self) -> Self::Output;
}

trait Not {
    type Output;

    fn not(self) -> Self::Output;
}

trait Index<I> {
    type Output;

    fn index(&self, index: I) -> &Self::Output;
}

trait IndexMut<I>: Index<I> {
    fn index_mut(&mut self, index: I) -> &mut <Self as Index<I>>::Output;
}

// Known only so that an `impl` of it can be refused.
trait Drop {}

// What `?` and `try_fold` work on.
trait Try {
    type Output;
    type Residual;

    fn from_output(output: Self::Output) -> Self;

    fn branch(self) -> Result<Self::Output, Self::Residual>;
}

trait FromResidual<R> {
    fn from_residual(residual: R) -> Self;
}

#[derive(Clone, Copy, PartialEq)]
enum ControlFlow<B, C = ()> {
    Continue(C),
    Break(B),
}

impl<B, C> ControlFlow<B, C> {
    fn is_break(&self) -> bool {
        matches!(self, Self::Break(_))
    }

    fn is_continue(&self) -> bool {
        matches!(self, Self::Continue(_))
    }

    fn break_value(self) -> Option<B> {
        self.branch().err()
    }

    fn continue_value(self) -> Option<C> {
        self.branch().ok()
    }
}

impl<B, C> Try for ControlFlow<B, C> {
    type Output = C;
    type Residual = B;

    fn from_output(output: C) -> Self {
        Self::Continue(output)
    }

    fn branch(self) -> Result<C, B> {
        match self {
            Self::Continue(output) => Ok(output),
            Self::Break(value) => Err(value),
        }
    }
}

impl<B, C> FromResidual<B> for ControlFlow<B, C> {
    fn from_residual(value: B) -> Self {
        Self::Break(value)
    }
}
