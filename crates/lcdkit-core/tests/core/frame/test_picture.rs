//! Each fault that the test picture promises to reveal changes it visibly.

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
};
use lcdkit_core::{
    frame,
    frame::{Rotation, TestPicture},
};

/// The bytes of the picture on a new buffer, after some set-up.
macro_rules! picture {
    ($frame:ty $(, $setter:ident($value:expr))*) => {{
        let mut frame = <$frame>::new();
        $(frame.$setter($value);)*
        let Ok(()) = TestPicture::new().draw(&mut frame);
        frame.as_bytes().to_vec()
    }};
}

#[track_caller]
fn assert_visibly_different(right: &[u8], wrong: &[u8]) {
    let dots: u32 = right.iter().zip(wrong).map(|(a, b)| (a ^ b).count_ones()).sum();
    assert!(dots >= 200, "only {dots} dots differ");
}

#[test]
fn shows_swapped_chips() {
    let halves = picture!(frame!(Pages, 128, 64));
    let thirds = picture!(frame!(Pages, 192, 64));
    let orders: [&[usize]; 6] =
        [&[1, 0], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]];
    for order in orders {
        let right = if order.len() == 2 { &halves } else { &thirds };
        let pages = right.chunks(64 * order.len());
        let wrong = pages.flat_map(|page| order.iter().flat_map(|chip| &page[64 * chip..][..64]));
        assert_visibly_different(right, &wrong.copied().collect::<Vec<_>>());
    }
}

#[test]
fn tells_all_eight_orientations_apart_even_on_a_square() {
    let rotations = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
    let mut seen: Vec<Vec<u8>> = Vec::new();
    for (rotation, mirrored) in rotations.into_iter().flat_map(|it| [(it, false), (it, true)]) {
        let new = picture!(frame!(Pages, 128, 128), set_rotation(rotation), set_mirrored(mirrored));
        seen.iter().for_each(|old| assert_visibly_different(old, &new));
        seen.push(new);
    }
}

#[test]
fn shows_a_wrong_fs_pin() {
    /// The glass, a byte a dot, when rows of `stride` bytes are shown at `cell` dots a byte.
    fn glass(ram: &[u8], stride: usize, cell: usize) -> Vec<u8> {
        let dot = |x: usize, y: usize| {
            ram.get(y * stride + x / cell).map_or(0, |byte| byte >> (cell - 1 - x % cell) & 1)
        };
        (0..64).flat_map(|y| (0..240).map(move |x| dot(x, y))).collect()
    }

    let (eights, sixes) = (picture!(frame!(Rows8, 240, 64)), picture!(frame!(Rows6, 240, 64)));
    let right = glass(&eights, 30, 8);
    assert_eq!(glass(&sixes, 40, 6), right);
    assert_visibly_different(&right, &glass(&eights, 30, 6));
    assert_visibly_different(&right, &glass(&sixes, 40, 8));
}

#[test]
fn marks_every_edge_and_not_the_dots_next_to_it() {
    let mut frame = <frame!(GrayPages, 160, 100)>::new();
    let Ok(()) = TestPicture::new().draw(&mut frame);
    let dark_dots = |inset: i32| {
        let [outer, inner] = [-inset, -inset - 1].map(|by| frame.bounding_box().offset(by));
        let ring = outer.points().filter(|&at| !inner.contains(at));
        ring.filter(|&at| frame.pixel(at) == Some(Gray4::BLACK)).count()
    };
    assert_eq!(dark_dots(0), 2 * 160 + 2 * 98);
    assert!(dark_dots(1) < 8, "only the diagonal crosses the gap");
}

#[test]
fn a_straight_line_joins_the_bottom_left_corner_to_the_top_right() {
    let mut frame = <frame!(Pages, 127, 64)>::new();
    let Ok(()) = TestPicture::new().draw(&mut frame);
    for y in 0..64 {
        assert_eq!(frame.pixel(Point::new(2 * (63 - y), y)), Some(BinaryColor::On), "row {y}");
    }
}

#[test]
fn the_letter_is_an_upright_f() {
    let mut frame = <frame!(Pages, 128, 64)>::new();
    let Ok(()) = TestPicture::new().draw(&mut frame);
    let is_dark = |x, y| frame.pixel(Point::new(x, y)) == Some(BinaryColor::On);
    // One dot of each square of 4x4.
    for (y, row) in (9..).step_by(4).zip(["####.", "#....", "###..", "#....", "#....", "....."]) {
        let seen = [3, 7, 11, 15, 19].map(|x| if is_dark(x, y) { '#' } else { '.' });
        assert_eq!(String::from_iter(seen), row);
    }
}

#[test]
fn shows_every_gray_in_order_so_that_any_other_order_differs() {
    let mut frame = <frame!(GrayPages, 128, 128)>::new();
    let Ok(()) = TestPicture::new().draw(&mut frame);
    let mut lumas: Vec<u8> =
        (6..125).filter_map(|x| frame.pixel(Point::new(x, 124))).map(|gray| gray.luma()).collect();
    lumas.dedup();
    assert_eq!(lumas, (0..16).rev().collect::<Vec<_>>());

    let right = frame.as_bytes();
    for (a, b) in [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)] {
        let mut wrong = right.to_vec();
        wrong.chunks_mut(4).for_each(|planes| planes.swap(a, b));
        assert_visibly_different(right, &wrong);
    }
}

#[test]
fn fits_the_smallest_targets() {
    assert_eq!(picture!(frame!(Rows8, 1, 1)), [0x80]);
    assert_eq!(picture!(frame!(Rows8, 2, 3)), [0xC0; 3]);
}
