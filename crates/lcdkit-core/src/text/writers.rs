//! `write!` and `uwrite!` for whatever has a `print`.

/// Implements `fmt::Write` and `uWrite` through the type's own `print`, so neither ever fails.
#[doc(hidden)]
#[macro_export]
macro_rules! __writers {
    ([$($generics:tt)*] $type:ty) => {
        /// Never fails: what does not fit is dropped.
        impl<$($generics)*> ::core::fmt::Write for $type {
            fn write_str(&mut self, text: &str) -> ::core::fmt::Result {
                self.print(text);
                Ok(())
            }
        }

        $crate::__ufmt_writer!([$($generics)*] $type);
    };
}

#[cfg(feature = "ufmt")]
#[doc(hidden)]
#[macro_export]
macro_rules! __ufmt_writer {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::text::uWrite for $type {
            type Error = ::core::convert::Infallible;

            fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
                self.print(text);
                Ok(())
            }
        }
    };
}

#[cfg(not(feature = "ufmt"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __ufmt_writer {
    ($($unused:tt)*) => {};
}
