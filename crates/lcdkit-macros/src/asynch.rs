//! The async flavour.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

use crate::tokens::{code, find_outside_angles, is, is_block, map_group, starts_with};

/// Turns each `async fn` among some items into a function that returns an `async move` block.
///
/// An `async fn` stores its arguments twice and a block once, which adds up over a driver's nested
/// calls. rustdoc is shown the function as written.
pub fn with_lean_futures(items: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(items);
    let mut items = TokenStream::new();
    for item in tokens.split_inclusive(|token| is_block(token) || is(token, ";")) {
        match lean(item) {
            Some(lean) => {
                items.extend(code("#[cfg(doc)]").into_iter().chain(item.iter().cloned()));
                items.extend(code("#[cfg(not(doc))] #[allow(clippy::manual_async_fn)]"));
                items.extend(lean);
            }
            None if item.iter().any(|token| is(token, "fn")) => items.extend(item.iter().cloned()),
            None => items.extend(item.iter().cloned().map(|token| {
                if is_block(&token) { map_group(token, with_lean_futures) } else { token }
            })),
        }
    }
    items
}

/// `None` unless the item is an `async fn` with a body.
fn lean(item: &[TokenTree]) -> Option<TokenStream> {
    let (body, head) = item.split_last().filter(|(body, _)| is_block(body))?;
    let start = (0..head.len()).find(|&at| starts_with(&head[at..], &["async", "fn"]))?;
    let (before, signature) = (&head[..start], &head[start + 1..]);
    let arguments = find_outside_angles(signature, |token| matches!(token, TokenTree::Group(_)))?;
    let (call, rest) = signature.split_at(arguments + 1);
    let clause = rest.iter().position(|token| is(token, "where")).unwrap_or(rest.len());
    let (result, clause) = rest.split_at(clause);

    let mut lean = TokenStream::from_iter(before.iter().chain(call).cloned());
    lean.extend(code("-> impl ::core::future::Future<Output ="));
    lean.extend(match result {
        [_, _, output @ ..] => output.iter().cloned().collect(),
        _ => code("()"),
    });
    lean.extend(code(">").into_iter().chain(clause.iter().cloned()));
    let block = code("async move").into_iter().chain([body.clone()]).collect();
    lean.extend([TokenTree::from(Group::new(Delimiter::Brace, block))]);
    Some(lean)
}
