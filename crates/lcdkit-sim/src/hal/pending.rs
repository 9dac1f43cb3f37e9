//! The await points of the async HAL, at each of which a test can drop the future.

use std::task::Poll;

use crate::{Module, board::Route};

/// Runs `operation` between two await points.
pub(super) async fn between_yields<T>(operation: impl FnOnce() -> T) -> T {
    yield_now().await;
    let result = operation();
    yield_now().await;
    result
}

/// With a FIFO, is pending at each byte that is about to be written. A drop sends those before it.
pub(super) async fn during_write(module: &Module, route: Route, bytes: impl Iterator<Item = u8>) {
    if module.board().faults.fifo.is_none() {
        return;
    }
    let mut write = Write { module, route, bytes: bytes.collect(), sent: 0 };
    while write.sent < write.bytes.len() {
        yield_now().await;
        write.sent += 1;
    }
}

struct Write<'a> {
    module: &'a Module,
    route: Route,
    bytes: Vec<u8>,
    sent: usize,
}

impl Drop for Write<'_> {
    fn drop(&mut self) {
        if self.sent < self.bytes.len() {
            self.module.board().drop_write(self.route, &self.bytes, self.sent);
        }
    }
}

fn yield_now() -> impl Future<Output = ()> {
    let mut yielded = false;
    std::future::poll_fn(move |context| {
        if std::mem::replace(&mut yielded, true) {
            return Poll::Ready(());
        }
        context.waker().wake_by_ref();
        Poll::Pending
    })
}
