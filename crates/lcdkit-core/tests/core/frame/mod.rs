//! Framebuffers.

mod changes;
mod layout;
mod properties;
mod support;
mod test_picture;
