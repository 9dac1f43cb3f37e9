//! The blocking flavour.

use proc_macro::TokenStream;

use crate::tokens::{find_outside_angles, is, map_group, starts_with};

const RETURNS_FUTURE: [&str; 7] = ["-", ">", "impl", "Future", "<", "Output", "="];

pub fn without_async(tokens: TokenStream) -> TokenStream {
    let tokens = Vec::from_iter(tokens);
    let (mut rest, mut kept) = (&tokens[..], TokenStream::new());
    while let [first, ..] = rest {
        let taken = if starts_with(rest, &[".", "await"]) || starts_with(rest, &["async", "move"]) {
            2
        } else if starts_with(rest, &["async"]) {
            1
        } else if starts_with(rest, &RETURNS_FUTURE) {
            let (arrow, output) = (&rest[..2], &rest[RETURNS_FUTURE.len()..]);
            let len = find_outside_angles(output, |token| is(token, ">"));
            let output = &output[..len.expect("`Future<` is closed")];
            if !matches!(output, [unit] if unit.to_string() == "()") {
                kept.extend(arrow.iter().chain(output).cloned());
            }
            RETURNS_FUTURE.len() + output.len() + 1
        } else {
            kept.extend([map_group(first.clone(), without_async)]);
            1
        };
        rest = &rest[taken..];
    }
    kept
}
