//! A reference picture that is drawn one dot at a time and shares no code with the buffers.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4},
    prelude::*,
    primitives::Rectangle,
};
use lcdkit_core::frame::{Bitmap, Budget, Buffer, Format, Layout, Rotation};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};

pub const ROTATIONS: [Rotation; 4] =
    [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];

/// A colour for each darkness from 0 to 15. One bit a dot shows the upper half as dark.
pub trait Shade: PixelColor + std::fmt::Debug {
    fn of(darkness: u8) -> Self;
}

impl Shade for BinaryColor {
    fn of(darkness: u8) -> Self {
        (darkness >= 8).into()
    }
}

impl Shade for Gray4 {
    fn of(darkness: u8) -> Self {
        Self::new(15 - darkness)
    }
}

#[derive(Clone, Debug)]
pub enum Op {
    Orient(Rotation, bool),
    Clear(u8),
    Pixels(Vec<(Point, u8)>),
    Fill(Rectangle, u8),
    /// The colours of a rectangle, which end early unless they repeat for ever.
    Colors {
        area: Rectangle,
        shades: Vec<u8>,
        endless: bool,
    },
    Blit {
        area: Rectangle,
        bytes: Vec<u8>,
    },
}

/// Runs a property on the same cases every time.
pub fn check<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let rng_seed = RngSeed::Fixed(0x1CD);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let result = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Up to `most` drawing operations in and around a panel whose longer side has `dots`.
pub fn ops(most: usize, dots: u16) -> impl Strategy<Value = Vec<Op>> {
    let reach = u32::from(dots) + 12;
    let coordinate = prop_oneof![
        12 => -i32::from(dots) / 3 - 4..i32::from(dots) + 4,
        1 => prop::sample::select(vec![i32::MIN, -65_536, -300, 256, 65_536, 65_540, i32::MAX]),
    ];
    let length = prop_oneof![
        8 => 0..reach,
        1 => prop::sample::select(vec![320, 65_536, 65_550, 1 << 31, (1 << 31) + 9, u32::MAX]),
    ];
    let point = (coordinate.clone(), coordinate).prop_map(Point::from);
    let area = (point.clone(), length.clone(), length)
        .prop_map(|(at, width, height)| Rectangle::new(at, Size::new(width, height)));
    let shade = 0..16_u8;
    let op = prop_oneof![
        4 => (0..4_usize, any::<bool>()).prop_map(|(i, mirror)| Op::Orient(ROTATIONS[i], mirror)),
        1 => shade.clone().prop_map(Op::Clear),
        2 => vec((point.clone(), shade.clone()), 0..20).prop_map(Op::Pixels),
        3 => (area.clone(), shade.clone()).prop_map(|(area, shade)| Op::Fill(area, shade)),
        4 => (area, vec(shade, 1..200), any::<bool>())
            .prop_map(|(area, shades, endless)| Op::Colors { area, shades, endless }),
        4 => (point, 0..reach, 0..reach, vec(any::<u8>(), 61)).prop_map(
            |(at, width, height, noise)| {
                let bytes = noise.into_iter().cycle().take((width.div_ceil(8) * height) as usize).collect();
                Op::Blit { area: Rectangle::new(at, Size::new(width, height)), bytes }
            }
        ),
    ];
    vec(op, 0..=most)
}

/// Colours that can be skipped without being visited, as the largest rectangles require.
struct Shades<'a> {
    shades: &'a [u8],
    endless: bool,
    next: u128,
}

impl Shades<'_> {
    fn get(&self, index: u128) -> Option<u8> {
        let len = self.shades.len() as u128;
        (self.endless || index < len).then(|| self.shades[(index % len) as usize])
    }
}

struct Colors<'a, C>(Shades<'a>, std::marker::PhantomData<C>);

impl<C: Shade> Iterator for Colors<'_, C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.0.next += 1;
        self.0.get(self.0.next - 1).map(C::of)
    }

    fn nth(&mut self, n: usize) -> Option<C> {
        self.0.next += n as u128;
        self.next()
    }
}

impl Op {
    pub fn draw<
        L: Layout<Color: Shade>,
        B: Budget,
        const W: u16,
        const H: u16,
        const LEN: usize,
    >(
        &self,
        buffer: &mut Buffer<L, B, W, H, LEN>,
    ) {
        match *self {
            Self::Orient(rotation, mirrored) => {
                buffer.set_mirrored(mirrored);
                buffer.set_rotation(rotation);
                assert_eq!((buffer.rotation(), buffer.is_mirrored()), (rotation, mirrored));
            }
            Self::Clear(shade) => buffer.clear(Shade::of(shade)).unwrap(),
            Self::Pixels(ref pixels) => {
                let pixels = pixels.iter().map(|&(at, shade)| Pixel(at, Shade::of(shade)));
                buffer.draw_iter(pixels).unwrap();
            }
            Self::Fill(area, shade) => buffer.fill_solid(&area, Shade::of(shade)).unwrap(),
            Self::Colors { area, ref shades, endless } => {
                let colors = Colors(Shades { shades, endless, next: 0 }, Default::default());
                buffer.fill_contiguous(&area, colors).unwrap();
            }
            Self::Blit { area, ref bytes } => {
                buffer.blit(&Bitmap::new(bytes, area.size).unwrap(), area.top_left);
            }
        }
    }

    /// The darkness that this gives a point, if any.
    fn shade(&self, at: Point) -> Option<u8> {
        let inside = |area: Rectangle| {
            let x = u32::try_from(i64::from(at.x) - i64::from(area.top_left.x)).ok()?;
            let y = u32::try_from(i64::from(at.y) - i64::from(area.top_left.y)).ok()?;
            (x < area.size.width && y < area.size.height).then_some((x, y))
        };
        match *self {
            Self::Orient(..) => None,
            Self::Clear(shade) => Some(shade),
            Self::Pixels(ref pixels) => pixels.iter().rfind(|it| it.0 == at).map(|it| it.1),
            Self::Fill(area, shade) => inside(area).map(|_| shade),
            Self::Colors { area, ref shades, endless } => {
                let (x, y) = inside(area)?;
                let index = u128::from(y) * u128::from(area.size.width) + u128::from(x);
                Shades { shades, endless, next: 0 }.get(index)
            }
            Self::Blit { area, ref bytes } => {
                let (x, y) = inside(area)?;
                let byte = bytes[(y * area.size.width.div_ceil(8) + x / 8) as usize];
                Some(15 * (byte >> (7 - x % 8) & 1))
            }
        }
    }
}

/// The darkness of each dot of the glass, by rows.
pub struct Reference {
    dots: Vec<Vec<u8>>,
    rotation: Rotation,
    mirrored: bool,
}

impl Reference {
    pub fn new(width: u16, height: u16) -> Self {
        let dots = vec![vec![0; width.into()]; height.into()];
        Self { dots, rotation: Rotation::Deg0, mirrored: false }
    }

    pub fn draw(&mut self, op: &Op) {
        if let Op::Orient(rotation, mirrored) = *op {
            (self.rotation, self.mirrored) = (rotation, mirrored);
        }
        for at in Rectangle::new(Point::zero(), self.size()).points() {
            if let Some(shade) = op.shade(at) {
                *self.dot(at) = shade;
            }
        }
    }

    pub fn size(&self) -> Size {
        let (width, height) = (self.dots[0].len() as u32, self.dots.len() as u32);
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => Size::new(width, height),
            Rotation::Deg90 | Rotation::Deg270 => Size::new(height, width),
        }
    }

    pub fn dot(&mut self, at: Point) -> &mut u8 {
        let (mut x, mut y, mut size) = (at.x as u32, at.y as u32, self.size());
        if self.mirrored {
            x = size.width - 1 - x;
        }
        for _ in ROTATIONS.iter().take_while(|&&rotation| rotation != self.rotation) {
            (x, y, size) = (size.height - 1 - y, x, Size::new(size.height, size.width));
        }
        &mut self.dots[y as usize][x as usize]
    }

    /// The chip's RAM when it shows this picture.
    pub fn ram(&self, format: Format) -> Vec<u8> {
        let rows = |dots: usize| {
            let cells = self.dots.iter().flat_map(|row| row.chunks(dots));
            cells
                .map(|cell| cell.iter().zip((0..dots).rev()).map(|(d, bit)| d >> 3 << bit).sum())
                .collect()
        };
        let pages = |planes: &[u8]| {
            let mut ram = Vec::new();
            for page in self.dots.chunks(8) {
                for x in 0..page[0].len() {
                    for plane in planes {
                        ram.push(
                            page.iter()
                                .zip(0..)
                                .map(|(row, bit)| (row[x] >> plane & 1) << bit)
                                .sum(),
                        );
                    }
                }
            }
            ram
        };
        match format {
            Format::Rows8 => rows(8),
            Format::Rows6 => rows(6),
            Format::Pages => pages(&[3]),
            Format::GrayPages => pages(&[3, 2, 1, 0]),
            _ => unreachable!("no reference for {format:?}"),
        }
    }
}
