//! The fields and discriminants of structs and enums. Each is read once, when first needed.

use std::rc::Rc;

use proc_macro2::Span;
use syn::Result;
use syn::spanned::Spanned;

use super::Typer;
use super::table::{Head, Ty};
use super::written::Env;
use crate::data::integer::Int;
use crate::data::value::Word;
use crate::names::items::AdtId;
use crate::names::name;

impl Typer<'_> {
    /// The types of the fields of one variant of `ty`, which is a struct or an enum, or a tuple.
    pub fn fields(&mut self, ty: Ty, variant: usize) -> Result<Vec<Ty>> {
        let args = self.types.args(ty);
        let Head::Adt(id) = self.types.head(ty) else { return Ok(args.to_vec()) };
        let fields = match self.signatures.fields.get(id.0) {
            Some(fields) => fields,
            None => self.read_fields(id)?,
        };
        Ok(self.types.substitute_all(&fields[variant], &args))
    }

    fn read_fields(&mut self, id: AdtId) -> Result<Rc<[Vec<Ty>]>> {
        let adt = &self.names.adts[id.0];
        let (generics, variants) = (adt.generics.clone(), adt.variants.clone());
        let mut env = Env::new(adt.scope, Some(0));
        self.declare_params(&mut env, &generics)?;
        let params = env.types();
        env.names.push(("Self".into(), self.types.make(Head::Adt(id), &params)));
        let mut all = Vec::new();
        for variant in &*variants {
            let mut fields = Vec::new();
            for field in &variant.fields {
                fields.push(self.written(&mut env, &field.ty)?);
                if env.params != Some(params.len()) {
                    bail!(
                        field.ty.span(),
                        "cannot tell which type this is; make it a type parameter"
                    );
                }
            }
            all.push(fields);
        }
        Ok(self.signatures.fields.set(id.0, all.into()))
    }

    /// The discriminants of an enum, which are also its tags in memory.
    pub fn tags(&mut self, id: AdtId) -> Result<Rc<[Word]>> {
        if let Some(tags) = self.signatures.tags.get(id.0) {
            return Ok(tags);
        }
        let adt = &self.names.adts[id.0];
        let (env, variants) = (Env::new(adt.scope, None), adt.variants.clone());
        let int = adt.repr.iter().find_map(|repr| Int::named(repr)).unwrap_or(Int::ISIZE);
        let ty = self.types.make(Head::Int(int), &[]);
        let mut tags: Vec<Word> = Vec::new();
        for variant in &*variants {
            let tag = match &variant.discriminant {
                Some(expr) => self.evaluate(&env, expr, ty)?.portable()?,
                None => tags.last().map_or(0, |last| last.wrapping_add(1)),
            };
            if tag < 0 && !int.signed {
                bail!(variant.ident.span(), "this discriminant is too large; keep it below 2^127");
            }
            tags.push(tag);
        }
        Ok(self.signatures.tags.set(id.0, tags.into()))
    }

    /// The position of a field in a variant of `ty`, or in a tuple.
    pub fn field_index(&self, ty: Ty, variant: usize, member: &syn::Member) -> Option<usize> {
        let (fields, count) = match self.types.head(ty) {
            Head::Adt(id) => {
                let fields = &*self.names.adts[id.0].variants[variant].fields;
                (
                    fields,
                    if matches!(fields, [syn::Field { ident: None, .. }, ..]) {
                        fields.len()
                    } else {
                        0
                    },
                )
            }
            Head::Tuple => (&[][..], self.types.args(ty).len()),
            _ => return None,
        };
        match member {
            syn::Member::Unnamed(it) => Some(it.index as usize).filter(|index| *index < count),
            syn::Member::Named(ident) => {
                let wanted = Some(name(ident));
                fields.iter().position(|field| field.ident.as_ref().map(name) == wanted)
            }
        }
    }
}

pub fn member_span(member: &syn::Member) -> Span {
    match member {
        syn::Member::Named(ident) => ident.span(),
        syn::Member::Unnamed(index) => index.span,
    }
}
