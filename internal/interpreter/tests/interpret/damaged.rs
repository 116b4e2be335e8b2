//! The macro runs on code as it is being typed. Whatever parses must end in a value or an error.

use iis_protocol_interpreter::{Constants, Program, Value};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;

const SOURCES: [&str; 10] = [
    include_str!("corpus/captures.rs"),
    include_str!("corpus/collections.rs"),
    include_str!("corpus/control.rs"),
    include_str!("corpus/everyday.rs"),
    include_str!("corpus/generics.rs"),
    include_str!("corpus/impls.rs"),
    include_str!("corpus/inference.rs"),
    include_str!("corpus/items.rs"),
    include_str!("corpus/iterators.rs"),
    include_str!("corpus/references.rs"),
];

/// A xorshift generator, so that every run tries the same damage.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 % bound as u64) as usize
    }
}

/// Every token, at every depth, in order.
fn flatten(tokens: TokenStream, all: &mut Vec<TokenTree>) {
    for token in tokens {
        all.push(token.clone());
        if let TokenTree::Group(group) = token {
            flatten(group.stream(), all);
        }
    }
}

/// `tokens` with `new` in place of the one that is `skip` along in the order of [`flatten`].
fn replace(tokens: TokenStream, skip: &mut usize, new: &Option<TokenTree>) -> TokenStream {
    let replace_one = |token| {
        *skip = skip.wrapping_sub(1);
        match token {
            _ if *skip == usize::MAX => new.clone(),
            TokenTree::Group(it) => {
                Some(Group::new(it.delimiter(), replace(it.stream(), skip, new)).into())
            }
            token => Some(token),
        }
    };
    tokens.into_iter().filter_map(replace_one).collect()
}

/// `item` with one token removed, or exchanged for another of its own, if that still parses.
fn damage(item: &syn::Item, random: &mut Random) -> Option<syn::Item> {
    let mut all = Vec::new();
    flatten(item.to_token_stream(), &mut all);
    let new = (random.below(4) > 0).then(|| all[random.below(all.len())].clone());
    syn::parse2(replace(item.to_token_stream(), &mut random.below(all.len()), &new)).ok()
}

/// Whether the first case from `from` on loads. If it does, it is called.
fn try_case(items: &[syn::Item], from: usize) -> Option<bool> {
    let name = items[from..].iter().find_map(|item| match item {
        syn::Item::Fn(it) if matches!(it.vis, syn::Visibility::Public(_)) => {
            Some(it.sig.ident.to_string())
        }
        _ => None,
    })?;
    let Ok(mut program) =
        Program::new(items, &[&name], Constants { rounds: None, ..crate::CONSTANTS })
    else {
        return Some(false);
    };
    let function = program.function(&name)?;
    let (inputs, output) = program.signature(function);
    for n in [0, 5, 11].into_iter().filter(|_| inputs.len() == 1) {
        if let Ok(value) = program.call(function, &[Value::usize(n)], &mut 20_000) {
            assert!(!program.show(&value, &output).is_empty());
        }
    }
    Some(true)
}

#[test]
fn damaged_code_never_panics() {
    crate::within_the_stack(damage_the_corpus);
}

fn damage_the_corpus() {
    let trials = std::env::var("DAMAGE_TRIALS").map_or(40, |count| count.parse().unwrap());
    let (mut random, mut outcomes) = (Random(0x9E37_79B9_7F4A_7C15), Vec::new());
    for source in SOURCES {
        let mut items = syn::parse_file(source).unwrap().items;
        let goal = outcomes.len() + trials;
        while outcomes.len() < goal {
            let index = random.below(items.len());
            let Some(damaged) = damage(&items[index], &mut random) else { continue };
            let sound = std::mem::replace(&mut items[index], damaged);
            let outcome =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| try_case(&items, index)));
            outcomes.extend(
                outcome.unwrap_or_else(|_| panic!("on {}", items[index].to_token_stream())),
            );
            items[index] = sound;
        }
    }
    assert!(outcomes.contains(&true) && outcomes.contains(&false));
}
