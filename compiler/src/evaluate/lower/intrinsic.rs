//! The functions that `library/intrinsics.rs` declares without a body.

use syn::Result;

use super::Lowerer;
use super::place::Place;
use crate::evaluate::integer::Arith;
use crate::evaluate::load::items::MemberId;
use crate::evaluate::load::types::Ty;
use crate::evaluate::run::code::{Op, Slot};
use crate::evaluate::tree::Expr;
use crate::evaluate::value::Word;

impl Lowerer<'_> {
    /// `types` are the generic arguments of `call`.
    pub fn intrinsic(
        &mut self,
        member: MemberId,
        types: &[Ty],
        call: &Expr,
        to: Slot,
    ) -> Result<()> {
        let name = self.cx.members[member.0].name.clone();
        let mut args = Vec::new();
        for part in &call.parts {
            args.push(self.operand(part)?);
        }
        let (a, b) = (args.first().copied().unwrap_or(to), args.last().copied().unwrap_or(to));
        match name.as_str() {
            "transmute" => {
                let size = self.size(call.ty)?.min(self.size(types[0])?);
                self.copy(to, a, size);
            }
            "zeroed" => {
                let len = self.size(call.ty)?;
                self.emit(Op::Zero { to, len });
            }
            "is_signed" => {
                let value = self.integer(types[0])?.signed as Word;
                self.emit(Op::Set { to, value });
            }
            "compare_words" => {
                let size = self.size(types[0])?;
                let (a, b) =
                    (self.in_frame(Place::behind(a), size), self.in_frame(Place::behind(b), size));
                self.emit(Op::Order { to, a, b, len: size });
            }
            "advance" => {
                let (len, stride) = (self.word(Word::MAX), self.size(types[0])? as Word);
                self.emit(Op::Element { to, pointer: a, index: b, len, stride });
            }
            "allocate" => {
                let stride = self.size(types[0])?;
                self.emit(Op::Allocate { to, count: a, stride });
            }
            "seen" => self.emit(Op::Seen { to, node: a }),
            "same_node" => self.emit(Op::SameNode { to, a, b }),
            name => {
                let Some(op) = integer_intrinsic(name) else {
                    bail!(self.span, "`{name}` has no body that the macro can see");
                };
                let int = self.integer(types[0])?;
                self.arith(op, int, to, a, b);
            }
        }
        Ok(())
    }
}

fn integer_intrinsic(name: &str) -> Option<Arith> {
    Some(match name {
        "wrapping_add" => Arith::WrappingAdd,
        "wrapping_sub" => Arith::WrappingSub,
        "wrapping_mul" => Arith::WrappingMul,
        "add_overflows" => Arith::AddOverflows,
        "sub_overflows" => Arith::SubOverflows,
        "mul_overflows" => Arith::MulOverflows,
        "count_ones" => Arith::CountOnes,
        "leading_zeros" => Arith::LeadingZeros,
        "trailing_zeros" => Arith::TrailingZeros,
        "min_value" => Arith::Min,
        "max_value" => Arith::Max,
        "bits" => Arith::Bits,
        _ => return None,
    })
}
