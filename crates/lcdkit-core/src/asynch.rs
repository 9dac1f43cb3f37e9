//! The bus and delay traits over `embedded-hal-async`.
#![allow(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]

use core::{future::poll_fn, mem, task::Poll};

use embedded_hal_async as hal;

#[path = "io/mod.rs"]
#[allow(clippy::duplicate_mod, reason = "one source serves both flavours")]
mod io;

/// Leaves the `async fn`s inside it as they are, so that a driver is written once.
#[doc(inline)]
pub use crate::__keep_async as flavoured;
pub use io::{Bus, Delay, diagnose};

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
