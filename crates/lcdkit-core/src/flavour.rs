//! The macros that let one file be both the blocking and the async version of a driver.
//!
//! The file is ordinary async Rust inside `flavoured!`, and is compiled as two modules. In one the
//! macro keeps it async; in the other it drops every `async` and `.await`.

/// Turns a group of private `async fn`s into functions that return `async move` blocks.
///
/// An `async fn` stores its arguments twice and a block once, which adds up over a driver's nested
/// calls. A group with a public function is left as it is, for the sake of its documentation.
#[doc(hidden)]
#[macro_export]
macro_rules! __keep_async {
    ($(
        $(#[$attribute:meta])*
        $(pub($scope:tt))? async fn $name:ident $arguments:tt $(-> $result:ty)? { $($body:tt)* }
    )*) => {$(
        $(#[$attribute])*
        #[allow(clippy::manual_async_fn, unused_parens)]
        $(pub($scope))? fn $name $arguments -> impl ::core::future::Future<Output = ($($result)?)> {
            async move { $($body)* }
        }
    )*};
    ($($function:tt)*) => { $($function)* };
}

/// Emits its `async fn`s as blocking functions.
#[doc(hidden)]
#[macro_export]
macro_rules! __drop_async {
    ($($(#[$attribute:meta])* async fn $name:ident $arguments:tt $(-> $result:ty)?;)*) => {
        $($(#[$attribute])* fn $name $arguments $(-> $result)?;)*
    };
    ($(
        $(#[$attribute:meta])*
        $visibility:vis async fn $name:ident
        $(<$($($lifetime:lifetime)? $($($word:ident)+: $bound:path)?),*>)? ($($argument:tt)*)
        $(-> $result:ty)? { $($body:tt)* }
    )*) => {$(
        $(#[$attribute])*
        $visibility fn $name $(<$($($lifetime)? $($($word)+: $bound)?),*>)? ($($argument)*)
        $(-> $result)? {
            $crate::__drop_await!([] [] $($body)*)
        }
    )*};
}

/// Copies a function body without its `.await`s, which must not stand inside parentheses.
///
/// The arguments are the stack of enclosing blocks, the tokens copied so far, and those to come.
#[doc(hidden)]
#[macro_export]
macro_rules! __drop_await {
    ([] [$($done:tt)*]) => {{ $($done)* }};
    ([([$($before:tt)*] $($after:tt)*) $($outer:tt)*] [$($done:tt)*]) => {
        $crate::__drop_await!([$($outer)*] [$($before)* { $($done)* }] $($after)*)
    };
    ([$($outer:tt)*] $done:tt { $($block:tt)* } $($rest:tt)*) => {
        $crate::__drop_await!([($done $($rest)*) $($outer)*] [] $($block)*)
    };
    ($outer:tt $done:tt .await $($rest:tt)*) => {
        $crate::__drop_await!($outer $done $($rest)*)
    };
    ($outer:tt [$($done:tt)*] $next:tt $($rest:tt)*) => {
        $crate::__drop_await!($outer [$($done)* $next] $($rest)*)
    };
}
