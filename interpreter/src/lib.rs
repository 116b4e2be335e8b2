//! Interprets the functions and constants of a definition.
//!
//! This crate is internal: any release may change it. Depend on `iis-protocol` instead.
//!
//! The rule: the answer that rustc gives with overflow checks on, or an error at the expression.
//! The way to keep it is to do as rustc does, on a small scale:
//!
//! - `load` resolves names, traits and layouts, for only the items that are reached;
//! - `infer` types each body, so that no integer's width is ever guessed;
//! - `lower` turns the typed `tree` into instructions over flat memory;
//! - `run` executes those, with no allocation and no native recursion.
//!
//! The methods of `core` and of the runtime are Rust source in `library/`, which goes through the
//! same steps as the user's code. `docs/rust-subset.md` lists what is supported.

macro_rules! error {
    ($span:expr, $($message:tt)+) => {
        $crate::error_at($span, format_args!($($message)+))
    };
}

macro_rules! bail {
    ($($error:tt)+) => {
        return Err(error!($($error)+))
    };
}

mod collect;
mod infer;
mod integer;
// Declared only for rustfmt: the condition never holds.
#[cfg(any())]
mod library;
mod limits;
mod load;
mod lower;
mod print;
mod run;
mod shape;
mod tree;
mod value;

use proc_macro2::{Span, TokenStream};

pub use self::collect::CollectVec;
use self::load::Loader;
use self::load::items::Syntax;
use self::load::scope::{Def, ScopeId, Space};
use self::run::Runner;
use self::run::code::InstanceId;
pub use self::shape::Type;
pub use self::value::Value;

/// What the macro adds to the definition's module.
#[derive(Clone, Copy, Debug)]
pub struct Constants {
    /// `PROCESSES`.
    pub processes: usize,
    /// `ROUNDS`, unless a search is to find it.
    pub rounds: Option<usize>,
    /// The names of all the generated items. A definition may use only the two above.
    pub generated: &'static [&'static str],
}

/// Why a call gave no value.
#[derive(Clone, Debug)]
pub struct Failure {
    /// The expression that failed.
    pub span: Span,
    /// What went wrong.
    pub message: String,
    /// Whether the call was only stopped for want of fuel.
    pub out_of_fuel: bool,
}

/// A root of a [`Program`] that is a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Function(usize);

/// All that some roots reach in a module, ready to run.
pub struct Program {
    runner: Runner,
    functions: Vec<Root>,
    constants: Vec<(String, Type, Value)>,
}

struct Root {
    name: String,
    instance: InstanceId,
    inputs: Vec<Type>,
    output: Type,
    output_size: usize,
}

impl Program {
    /// Loads the module-level functions and constants named `roots`, where they exist, and
    /// evaluates the constants. Items that they do not reach may be any Rust at all.
    pub fn new(items: &[syn::Item], roots: &[&str], constants: Constants) -> syn::Result<Self> {
        let mut loader = Loader::new(items, constants);
        let (mut functions, mut constants) = (Vec::new(), Vec::new());
        for name in roots {
            let name = name.trim_start_matches("r#");
            match load_root(&mut loader, name, &mut functions, &mut constants) {
                Err(error) if loader.types.exhausted => {
                    return Err(load::too_complex(error.span()));
                }
                Ok(()) if loader.types.exhausted => {
                    return Err(load::too_complex(Span::call_site()));
                }
                outcome => outcome?,
            }
        }
        Ok(Self { runner: loader.runner, functions, constants })
    }

    /// The root of this name, if it is a function.
    pub fn function(&self, root: &str) -> Option<Function> {
        self.functions.iter().position(|function| function.name == root).map(Function)
    }

    /// The types of a function's parameters and of its result.
    pub fn signature(&self, function: Function) -> (Vec<Type>, Type) {
        let root = &self.functions[function.0];
        (root.inputs.clone(), root.output.clone())
    }

    /// The root of this name, if it is a constant.
    pub fn constant(&self, root: &str) -> Option<(Type, Value)> {
        let (_, ty, value) = self.constants.iter().find(|(name, ..)| name == root)?;
        Some((ty.clone(), value.clone()))
    }

    /// Calls a function on arguments of its parameters' types, and subtracts the steps taken from
    /// `fuel`. The result is meaningful if its type [is data](Self::is_data).
    pub fn call(
        &mut self,
        function: Function,
        args: &[Value],
        fuel: &mut u64,
    ) -> Result<Value, Failure> {
        let root = &self.functions[function.0];
        let words = self.runner.call(root.instance, args, root.output_size, fuel)?;
        Ok(root.output.read(words))
    }

    /// Whether values of this type may be inputs, states or outputs.
    pub fn is_data(&self, ty: &Type) -> bool {
        ty.is_data()
    }

    /// A data type, as written in a child of the definition's module.
    pub fn type_tokens(&self, ty: &Type) -> TokenStream {
        print::type_tokens(ty)
    }

    /// A data value, as a constant expression or a pattern in a child of the definition's module.
    pub fn value_tokens(&self, value: &Value, ty: &Type) -> TokenStream {
        print::value_tokens(&value.words(), ty)
    }

    /// A data value, as derived `Debug` would print it.
    pub fn show(&self, value: &Value, ty: &Type) -> String {
        print::value_text(&value.words(), ty)
    }

    /// A type, for a message.
    pub fn show_type(&self, ty: &Type) -> String {
        print::type_text(ty)
    }
}

fn load_root(
    loader: &mut Loader,
    name: &str,
    functions: &mut Vec<Root>,
    constants: &mut Vec<(String, Type, Value)>,
) -> syn::Result<()> {
    let Some(Def::Member(member)) = loader.find(ScopeId::ROOT, name, Space::Value, 0)? else {
        return Ok(());
    };
    let (scheme, syntax) = (loader.scheme(member)?, loader.syntax(member));
    let span = syntax.span();
    if scheme.count > 0 {
        bail!(span, "`{name}` cannot be generic or use `impl Trait` or `_`; write its types out");
    }
    let mut inputs = Vec::new();
    for input in &scheme.inputs {
        inputs.push(loader.export(*input, span)?);
    }
    let output = loader.export(scheme.output, span)?;
    let instance = loader.instance(member, &[], span)?;
    if let Syntax::Constant(..) = *syntax {
        let value = output.read(&loader.constant(instance)?.portable()?[..output.size()]);
        constants.push((name.into(), output, value));
    } else {
        loader.complete(instance)?;
        let output_size = output.size();
        functions.push(Root { name: name.into(), instance, inputs, output, output_size });
    }
    Ok(())
}

fn error_at(span: Span, message: std::fmt::Arguments) -> syn::Error {
    syn::Error::new(span, message)
}
