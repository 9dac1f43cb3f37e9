//! The little parsing that the two flavours need.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

pub fn code(text: &str) -> TokenStream {
    text.parse().expect("the macro's own code is well formed")
}

/// Whether a token is this word or punctuation mark.
pub fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

pub fn starts_with(tokens: &[TokenTree], texts: &[&str]) -> bool {
    tokens.len() >= texts.len() && tokens.iter().zip(texts).all(|(token, text)| is(token, text))
}

pub fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Changes what stands between a pair of brackets. Any other token stays.
pub fn map_group(token: TokenTree, change: impl FnOnce(TokenStream) -> TokenStream) -> TokenTree {
    let TokenTree::Group(old) = token else { return token };
    let mut new = Group::new(old.delimiter(), change(old.stream()));
    new.set_span(old.span());
    new.into()
}

/// The index of the first token outside `<` and `>` that is `wanted`.
pub fn find_outside_angles(
    tokens: &[TokenTree],
    wanted: impl Fn(&TokenTree) -> bool,
) -> Option<usize> {
    let (mut depth, mut in_arrow) = (0, false);
    tokens.iter().position(|token| {
        let found = depth == 0 && wanted(token);
        depth += i32::from(is(token, "<")) - i32::from(is(token, ">") && !in_arrow);
        in_arrow = is(token, "-");
        found
    })
}
