//! Makes every Rust snippet in the README and the manual a doctest.

macro_rules! pages {
    ($($name:ident)*) => {$(
        #[doc = include_str!(concat!("../../docs/", stringify!($name), ".md"))]
        mod $name {}
    )*};
}

pages!(architecture drawing expanders faults hals sap1024b sbn6400 simulator st7036i st7528 testing text);

#[doc = include_str!("../../README.md")]
mod readme {}
