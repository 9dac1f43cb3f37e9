//! The core through its public interface.

mod bus;
mod frame;
mod text;
