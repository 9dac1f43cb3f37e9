//! The bus and delay traits over `embedded-hal-async`.
#![allow(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]

use core::{future::poll_fn, mem, task::Poll};

use embedded_hal_async as hal;

#[path = "io/mod.rs"]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod io;

/// Keeps the `async fn`s inside it async, so that a driver is written once.
#[doc(hidden)]
pub use crate::__keep_async as flavoured;
pub use io::{Bus, Delay, diagnose};

/// What a function returns that only hands on another's future, and so adds nothing to its size.
macro_rules! handed_on {
    ($output:ty) => { impl Future<Output = $output> };
}
use handed_on;

/// Strobes never wait on the executor, so a parallel bus has to give way on purpose.
const YIELDS: bool = true;

fn yield_now() -> impl Future<Output = ()> {
    let mut yielded = false;
    poll_fn(move |context| {
        if mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
