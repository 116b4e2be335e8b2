//! The items of the definition and of the library. Declaring one looks at nothing but its name.

use std::rc::Rc;

use proc_macro2::{Ident, Span};
use syn::{Attribute, Block, Fields, Generics, ImplItem, Item, Result, Signature, TraitItem};

use super::names::{Def, Entry, ScopeId, Space};
use super::scheme::{Header, Scheme};
use super::types::Ty;
use super::{Loader, attributes, name};
use crate::evaluate::run::code::InstanceId;
use crate::evaluate::shape::Style;
use crate::evaluate::value::Word;

/// A struct or an enum.
#[derive(Clone, Copy, PartialEq)]
pub struct AdtId(pub usize);

/// A function or a constant, free or associated.
#[derive(Clone, Copy, PartialEq)]
pub struct MemberId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub struct TraitId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub struct ImplId(pub usize);

/// Syntax that, in the library, is parsed only when first needed.
pub enum Lazy<T> {
    Source(&'static str),
    Parsed(Rc<T>),
}

pub struct Adt {
    pub ident: Ident,
    pub name: String,
    pub scope: ScopeId,
    pub generics: Rc<Generics>,
    pub is_enum: bool,
    pub variants: Rc<[Variant]>,
    pub derive_paths: Vec<syn::Path>,
    /// The last segment of each of `derive_paths`.
    pub derives: Vec<String>,
    pub repr: Vec<String>,
    /// The types of each variant's fields, over the generic parameters. Worked out on demand.
    pub fields: Option<Rc<[Vec<Ty>]>>,
    /// Each variant's discriminant. Worked out on demand.
    pub tags: Option<Rc<[Word]>>,
}

pub struct Variant {
    pub ident: Ident,
    pub style: Style,
    pub fields: Vec<syn::Field>,
    pub discriminant: Option<syn::Expr>,
    pub is_default: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Free,
    Impl(ImplId),
    Trait(TraitId),
}

pub struct Member {
    pub name: String,
    /// The first byte of `name`, which makes a search of all members quick.
    pub initial: u8,
    pub scope: ScopeId,
    pub owner: Owner,
    pub syntax: Lazy<Syntax>,
    /// Why it may not be used.
    pub refusal: Option<syn::Error>,
    pub scheme: Option<Rc<Scheme>>,
    pub instances: Vec<(Vec<Ty>, InstanceId)>,
}

pub enum Syntax {
    Function(Signature, Option<Block>),
    Constant(Ident, syn::Type, Option<syn::Expr>),
}

impl Syntax {
    pub fn span(&self) -> Span {
        match self {
            Self::Function(Signature { ident, .. }, _) | Self::Constant(ident, ..) => ident.span(),
        }
    }

    pub fn has_body(&self) -> bool {
        matches!(self, Self::Function(_, Some(_)) | Self::Constant(_, _, Some(_)))
    }
}

pub struct Trait {
    pub name: String,
    pub scope: ScopeId,
    /// Without its functions and constants, which are in `members`.
    pub syntax: Lazy<syn::ItemTrait>,
    pub members: Vec<MemberId>,
    pub impls: Vec<ImplId>,
}

pub struct Impl {
    pub scope: ScopeId,
    /// Without its functions and constants, which are in `members`.
    pub syntax: Lazy<syn::ItemImpl>,
    pub of: Option<TraitId>,
    /// The library's struct or enum that this is for, if known without parsing.
    pub adt: Option<&'static str>,
    pub members: Vec<MemberId>,
    pub refusal: Option<syn::Error>,
    /// Worked out on demand. The inner `None` is for a type that the interpreter does not know.
    pub header: Option<Option<Rc<Header>>>,
}

impl Loader {
    /// Declares the items of a module or a block, and of the modules within it.
    pub fn declare(&mut self, scope: ScopeId, items: &[&Item]) {
        let first = self.impls.len();
        for item in items {
            self.declare_item(scope, item, None);
        }
        for index in first..self.impls.len() {
            self.attach(ImplId(index));
        }
    }

    /// `outer` is why the enclosing module may not be used.
    pub fn declare_item(&mut self, scope: ScopeId, item: &Item, outer: Option<&syn::Error>) {
        let refusal = |attrs: &[Attribute]| outer.cloned().or(attributes::check(attrs).err());
        let (ident, space, def, refusal) = match item {
            Item::Fn(it) => {
                let syntax = Syntax::Function(it.sig.clone(), Some((*it.block).clone()));
                let id = self.add_member(scope, Owner::Free, syntax, None);
                (&it.sig.ident, Space::Value, Def::Member(id), refusal(&it.attrs))
            }
            Item::Const(syn::ItemConst { attrs, ident, ty, expr, .. })
            | Item::Static(syn::ItemStatic {
                attrs,
                ident,
                ty,
                expr,
                mutability: syn::StaticMutability::None,
                ..
            }) => {
                let syntax =
                    Syntax::Constant(ident.clone(), (**ty).clone(), Some((**expr).clone()));
                // The name stays usable, so that a pattern can tell that it is a constant.
                let id = self.add_member(scope, Owner::Free, syntax, refusal(attrs));
                (ident, Space::Value, Def::Member(id), None)
            }
            Item::Static(it) => {
                let refusal = error!(
                    it.ident.span(),
                    "`static mut` is not supported; pass the value as an argument"
                );
                (&it.ident, Space::Value, Def::Foreign, Some(refusal))
            }
            Item::Struct(it) => {
                let variants = vec![variant(&it.ident, &it.fields)];
                let id = self.add_adt(scope, &it.ident, &it.attrs, &it.generics, false, variants);
                let refusal = refusal(&it.attrs).or(check_fields(&it.fields).err());
                if !matches!(it.fields, Fields::Named(_)) {
                    let entry = Entry::Def(Def::Variant(id, 0));
                    self.bind(scope, name(&it.ident), Space::Value, entry, refusal.clone());
                }
                (&it.ident, Space::Type, Def::Adt(id), refusal)
            }
            Item::Enum(it) => {
                let (mut variants, mut refusal) = (Vec::new(), refusal(&it.attrs));
                for written in &it.variants {
                    let checked = attributes::check_inert(&written.attrs);
                    refusal = refusal.or(checked.and(check_fields(&written.fields)).err());
                    variants.push(Variant {
                        discriminant: written.discriminant.as_ref().map(|it| it.1.clone()),
                        is_default: written.attrs.iter().any(|it| it.path().is_ident("default")),
                        ..variant(&written.ident, &written.fields)
                    });
                }
                let id = self.add_adt(scope, &it.ident, &it.attrs, &it.generics, true, variants);
                (&it.ident, Space::Type, Def::Adt(id), refusal)
            }
            Item::Union(it) => {
                let refusal = error!(it.ident.span(), "unions are not supported; use an enum");
                (&it.ident, Space::Type, Def::Foreign, Some(refusal))
            }
            Item::Type(it) => {
                (&it.ident, Space::Type, Def::Alias(scope, Rc::new(it.clone())), refusal(&it.attrs))
            }
            Item::Trait(it) => {
                (&it.ident, Space::Type, Def::Trait(self.add_trait(scope, it)), refusal(&it.attrs))
            }
            Item::Mod(it) => {
                let refusal = refusal(&it.attrs);
                let def = it.content.as_ref().map_or(Def::Foreign, |(_, items)| {
                    let module = self.module_scope(Some((scope, it.ident.clone())));
                    // Nothing outside a module of tests can depend on what is in it.
                    if !attributes::paths(&it.attrs, "cfg").iter().any(|it| it.is_ident("test")) {
                        for item in items {
                            self.declare_item(module, item, refusal.as_ref());
                        }
                    }
                    Def::Module(module)
                });
                (&it.ident, Space::Type, def, refusal)
            }
            Item::Macro(syn::ItemMacro { ident: Some(ident), .. }) => {
                (ident, Space::Macro, Def::Foreign, None)
            }
            Item::Macro(_) => return self.scopes[scope.0].has_unseen_names = true,
            Item::Impl(it) => return self.add_impl(scope, it, refusal(&it.attrs)),
            Item::Use(it) => return self.import(scope, it, refusal(&it.attrs)),
            _ => return,
        };
        self.bind(scope, name(ident), space, Entry::Def(def), refusal);
    }

    fn add_adt(
        &mut self,
        scope: ScopeId,
        ident: &Ident,
        attrs: &[Attribute],
        generics: &Generics,
        is_enum: bool,
        variants: Vec<Variant>,
    ) -> AdtId {
        let derive_paths = attributes::paths(attrs, "derive");
        self.adts.push(Adt {
            ident: ident.clone(),
            name: name(ident),
            scope,
            generics: Rc::new(generics.clone()),
            is_enum,
            variants: variants.into(),
            derives: attributes::last_names(&derive_paths),
            derive_paths,
            repr: attributes::last_names(&attributes::paths(attrs, "repr")),
            fields: None,
            tags: None,
        });
        AdtId(self.adts.len() - 1)
    }

    fn add_member(
        &mut self,
        scope: ScopeId,
        owner: Owner,
        syntax: Syntax,
        refusal: Option<syn::Error>,
    ) -> MemberId {
        let (Syntax::Function(Signature { ident, .. }, _) | Syntax::Constant(ident, ..)) = &syntax;
        let id = self.add_lazy_member(scope, owner, name(ident), Lazy::Parsed(Rc::new(syntax)));
        self.members[id.0].refusal = refusal;
        id
    }

    pub fn add_lazy_member(
        &mut self,
        scope: ScopeId,
        owner: Owner,
        name: String,
        syntax: Lazy<Syntax>,
    ) -> MemberId {
        let id = MemberId(self.members.len());
        match owner {
            Owner::Free => {}
            Owner::Impl(owner) => self.impls[owner.0].members.push(id),
            Owner::Trait(owner) => self.traits[owner.0].members.push(id),
        }
        let (initial, instances) = (name.as_bytes()[0], Vec::new());
        self.members.push(Member {
            name,
            initial,
            scope,
            owner,
            syntax,
            refusal: None,
            scheme: None,
            instances,
        });
        id
    }

    fn add_trait(&mut self, scope: ScopeId, item: &syn::ItemTrait) -> TraitId {
        let id = TraitId(self.traits.len());
        let syntax = Lazy::Parsed(Rc::new(item.clone()));
        let (members, impls) = (Vec::new(), Vec::new());
        self.traits.push(Trait { name: name(&item.ident), scope, syntax, members, impls });
        for member in &item.items {
            if let Some((syntax, attrs)) = trait_member(member) {
                self.add_member(scope, Owner::Trait(id), syntax, attributes::check(attrs).err());
            }
        }
        id
    }

    fn add_impl(&mut self, scope: ScopeId, item: &syn::ItemImpl, refusal: Option<syn::Error>) {
        let id = ImplId(self.impls.len());
        let (syntax, members) = (Lazy::Parsed(Rc::new(item.clone())), Vec::new());
        self.impls.push(Impl {
            scope,
            syntax,
            of: None,
            adt: None,
            members,
            refusal,
            header: None,
        });
        for member in &item.items {
            let (syntax, attrs) = match member {
                ImplItem::Fn(it) => {
                    (Syntax::Function(it.sig.clone(), Some(it.block.clone())), &it.attrs)
                }
                ImplItem::Const(it) => {
                    let value = Some(it.expr.clone());
                    (Syntax::Constant(it.ident.clone(), it.ty.clone(), value), &it.attrs)
                }
                ImplItem::Type(it) => {
                    let refusal = &mut self.impls[id.0].refusal;
                    *refusal = refusal.take().or(attributes::check(&it.attrs).err());
                    continue;
                }
                ImplItem::Macro(it) => {
                    self.impls[id.0].refusal = Some(error!(
                        it.mac.bang_token.span,
                        "the macro cannot see what this adds to the `impl`; write the items out"
                    ));
                    continue;
                }
                _ => continue,
            };
            let refusal = self.impls[id.0].refusal.clone().or(attributes::check(attrs).err());
            self.add_member(scope, Owner::Impl(id), syntax, refusal);
        }
    }

    /// Files an `impl` under its trait. One of an unknown trait is never looked at again.
    fn attach(&mut self, id: ImplId) {
        let Impl { scope, syntax: Lazy::Parsed(syntax), .. } = &self.impls[id.0] else { return };
        let (scope, syntax) = (*scope, syntax.clone());
        let Some((path, _)) = &syntax.trait_ else { return };
        match self.resolve(scope, path, Space::Type) {
            Ok(Def::Trait(of)) if !self.is_stand_in(of, path) => {
                self.impls[id.0].of = Some(of);
                self.traits[of.0].impls.push(id);
            }
            _ => self.impls[id.0].header = Some(None),
        }
    }

    /// Whether `path` names another trait, for which the library lets `of` stand.
    fn is_stand_in(&self, of: TraitId, path: &syn::Path) -> bool {
        let last = path.segments.last().map(|last| name(&last.ident)).unwrap_or_default();
        self.library_name(of) == "Iterator" && last != "Iterator" && last.ends_with("Iterator")
    }

    /// The member of a trait or an `impl` that has this name.
    pub fn member_named(&self, members: &[MemberId], name: &str) -> Option<MemberId> {
        members.iter().copied().find(|member| self.members[member.0].name == name)
    }
}

pub fn trait_member(item: &TraitItem) -> Option<(Syntax, &[Attribute])> {
    match item {
        TraitItem::Fn(it) => {
            Some((Syntax::Function(it.sig.clone(), it.default.clone()), &it.attrs))
        }
        TraitItem::Const(it) => {
            let value = it.default.as_ref().map(|(_, value)| value.clone());
            Some((Syntax::Constant(it.ident.clone(), it.ty.clone(), value), &it.attrs))
        }
        _ => None,
    }
}

fn variant(ident: &Ident, fields: &Fields) -> Variant {
    let style = match fields {
        Fields::Named(_) => Style::Braced,
        Fields::Unnamed(_) => Style::Tuple,
        Fields::Unit => Style::Unit,
    };
    let fields = fields.iter().cloned().collect();
    Variant { ident: ident.clone(), style, fields, discriminant: None, is_default: false }
}

fn check_fields(fields: &Fields) -> Result<()> {
    for field in fields {
        attributes::check_inert(&field.attrs)?;
    }
    Ok(())
}
