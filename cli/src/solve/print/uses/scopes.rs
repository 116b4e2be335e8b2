//! What one name means in each module and block of a protocol, by Rust's rules for items and imports.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::visit::{self, Visit};
use syn::{Fields, Item, ItemMod, ItemUse, UseRename, UseTree, Visibility};

/// What a name means as a value. Where globs disagree, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Meaning {
    Other,
    Unsure,
    /// What it means at the top of the protocol's module.
    Ours,
}

/// The path of a module within its file.
pub type Path = Vec<String>;

/// One leaf of a `use`.
pub struct Import<'a> {
    pub from: Vec<String>,
    /// `None` for a glob.
    pub name: Option<&'a Ident>,
    pub alias: Option<&'a Ident>,
}

impl Import<'_> {
    pub fn is(&self, name: &str) -> bool {
        self.name.is_some_and(|it| it.unraw() == name)
    }
}

pub fn imports(item: &ItemUse) -> Vec<Import<'_>> {
    let (mut pending, mut leaves) = (vec![(Vec::new(), &item.tree)], Vec::new());
    while let Some((mut from, tree)) = pending.pop() {
        match tree {
            UseTree::Path(path) => {
                from.push(path.ident.unraw().to_string());
                pending.push((from, &path.tree));
            }
            UseTree::Group(group) => {
                pending.extend(group.items.iter().map(|it| (from.clone(), it)))
            }
            UseTree::Name(it) => leaves.push(Import { from, name: Some(&it.ident), alias: None }),
            UseTree::Rename(it) => {
                leaves.push(Import { from, name: Some(&it.ident), alias: Some(&it.rename) });
            }
            UseTree::Glob(_) => leaves.push(Import { from, name: None, alias: None }),
        }
    }
    leaves
}

pub struct Scopes<'a> {
    name: &'a str,
    pub root: Path,
    modules: BTreeMap<Path, &'a [Item]>,
    /// The names that `as` gives, any of which may be a module's.
    aliases: BTreeSet<String>,
    /// The module that is being collected.
    open: Path,
}

impl<'a> Scopes<'a> {
    /// The scopes of the module at `root`, which has `items`.
    pub fn new(name: &'a str, root: Path, items: &'a [Item]) -> Self {
        let (modules, open) = (BTreeMap::from([(root.clone(), items)]), root.clone());
        let mut scopes = Self { name, root, modules, aliases: BTreeSet::new(), open };
        items.iter().for_each(|item| scopes.visit_item(item));
        scopes
    }

    /// The module of the protocol that `path` plainly leads to from the module `here`.
    pub fn follow(&self, here: &Path, path: &[String]) -> Option<Path> {
        let mut at = here.clone();
        for segment in path {
            match &**segment {
                "self" => {}
                "super" => drop(at.pop()?),
                "crate" => at.clear(),
                _ => at.push(segment.clone()),
            }
        }
        self.modules.contains_key(&at).then_some(at)
    }

    /// What the name means after `path`, in the module `here`.
    pub fn after(&self, here: &Path, path: &[String]) -> Meaning {
        self.through(here, path, &mut Vec::new()).unwrap_or(Meaning::Other)
    }

    /// What the name means in a block of the module `here`, if its `items` have a say in that.
    pub fn in_block(&self, here: &Path, items: &[&Item]) -> Option<Meaning> {
        self.among(here, items, here, &mut Vec::new()).or_else(|| {
            let imports = items.iter().flat_map(|item| match item {
                Item::Use(item) => imports(item),
                _ => Vec::new(),
            });
            let mut globs = imports.filter(|import| import.name.is_none());
            // A glob from elsewhere may hide anything, unless it is of an enum.
            let is_module =
                |path: &[String]| path.last().is_none_or(|it| !it.starts_with(char::is_uppercase));
            let hides =
                globs.any(|it| self.follow(here, &it.from).is_none() && is_module(&it.from));
            hides.then_some(Meaning::Unsure)
        })
    }

    /// `visited` has the modules that globs have led through, since they may go in a circle.
    fn through(&self, here: &Path, path: &[String], visited: &mut Vec<Path>) -> Option<Meaning> {
        if let Some(module) = self.follow(here, path) {
            return self.in_module(&module, here, visited);
        }
        // An import may have brought a module of ours into scope.
        let last = path.last()?;
        let mut namesakes = self.modules.keys().filter(|module| module.last() == Some(last));
        let is_alias = self.aliases.contains(last) && !last.starts_with(char::is_uppercase);
        let may_be_ours = |module| self.in_module(module, here, visited) > Some(Meaning::Other);
        (is_alias || namesakes.any(may_be_ours)).then_some(Meaning::Unsure)
    }

    fn in_module(&self, module: &Path, viewer: &Path, visited: &mut Vec<Path>) -> Option<Meaning> {
        if *module == self.root {
            return Some(Meaning::Ours);
        } else if visited.contains(module) {
            return None;
        }
        visited.push(module.clone());
        self.among(module, &self.modules[module].iter().collect::<Vec<_>>(), viewer, visited)
    }

    /// What `items` of the module `here` make of the name, as far as the module `viewer` sees them.
    fn among(
        &self,
        here: &Path,
        items: &[&Item],
        viewer: &Path,
        visited: &mut Vec<Path>,
    ) -> Option<Meaning> {
        let sees =
            |vis: &Visibility| viewer.starts_with(here) || !matches!(vis, Visibility::Inherited);
        let mut globs = Vec::new();
        for item in items {
            let mut declared = match item {
                Item::Fn(it) => Some((&it.sig.ident, &it.vis)),
                Item::Const(it) => Some((&it.ident, &it.vis)),
                Item::Static(it) => Some((&it.ident, &it.vis)),
                Item::Struct(it) if !matches!(it.fields, Fields::Named(_)) => {
                    Some((&it.ident, &it.vis))
                }
                _ => None,
            };
            if let Item::Use(item) = item {
                for import in imports(item) {
                    match import.alias.or(import.name) {
                        Some(name) if name.unraw() == self.name => {
                            declared = Some((name, &item.vis))
                        }
                        None if sees(&item.vis) => globs.push(import.from),
                        _ => {}
                    }
                }
            }
            // An import by name is `Other` too, since it is the import that gets edited.
            if let Some((_, vis)) = declared.filter(|(name, _)| name.unraw() == self.name) {
                return sees(vis).then_some(Meaning::Other);
            }
        }
        globs.iter().filter_map(|path| self.through(here, path, visited)).max()
    }
}

impl<'a> Visit<'a> for Scopes<'a> {
    fn visit_item_mod(&mut self, module: &'a ItemMod) {
        self.open.push(module.ident.unraw().to_string());
        self.modules.insert(self.open.clone(), module.content.as_ref().map_or(&[], |it| &it.1));
        visit::visit_item_mod(self, module);
        self.open.pop();
    }

    fn visit_use_rename(&mut self, rename: &'a UseRename) {
        self.aliases.insert(rename.rename.unraw().to_string());
    }
}
