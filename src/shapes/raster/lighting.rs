//! Evening out the light on a photograph of a page or a board.

use image::{Rgba, RgbaImage};

/// The background is measured in square cells, this many along the longer side.
const CELLS: u32 = 32;
/// Neighbouring cells show one surface if no channel differs by more than this, of 255.
const SOFT_STEP: f32 = 18.0;
/// Light is uneven if the background varies this much along the border.
const UNEVEN: f32 = 20.0;
/// Below this level the background is a blackboard, on which glare adds light. On paper, shade
/// multiplies it.
const BLACKBOARD: f32 = 90.0;

type Rgb = [f32; 3];

/// The colour of the bare background in each cell, row by row.
pub(super) struct Lighting {
    cells: Vec<Rgb>,
    columns: usize,
    /// The side of a cell in pixels.
    side: u32,
}

impl Lighting {
    /// The light on `picture`, if that is opaque and its background changes softly along its border.
    pub fn if_uneven(picture: &RgbaImage) -> Option<Self> {
        let side = picture.width().max(picture.height()).div_ceil(CELLS);
        let [columns, rows] = [picture.width(), picture.height()].map(|length| length / side);
        if side < 4 || columns.min(rows) < 2 || picture.pixels().any(|pixel| pixel[3] < 128) {
            return None;
        }
        let corners =
            (0..rows).flat_map(|row| (0..columns).map(move |column| [column * side, row * side]));
        let cells = corners.map(|corner| median(picture, corner, side)).collect();
        let mut lighting = Self { cells, columns: columns as usize, side };
        let mut bare = lighting.background();
        let on_border = |&cell: &usize| bare[cell] && lighting.is_on_border(cell);
        let mut levels: Vec<f32> =
            (0..bare.len()).filter(on_border).map(|cell| level(lighting.cells[cell])).collect();
        levels.sort_by(f32::total_cmp);
        let tenth = levels.len() / 10;
        if levels[levels.len() - 1 - tenth] - levels[tenth] < UNEVEN {
            return None;
        }
        lighting.fill_in(&mut bare);
        Some(lighting)
    }

    /// `picture` as it would look in even light.
    pub fn evened(&self, picture: &RgbaImage) -> RgbaImage {
        let mean = self.cells.iter().copied().map(level).sum::<f32>() / self.cells.len() as f32;
        RgbaImage::from_fn(picture.width(), picture.height(), |x, y| {
            let (Rgba(pixel), light) = (picture[(x, y)], self.at(x, y));
            let [red, green, blue] = [0, 1, 2].map(|channel| {
                let (seen, light) = (f32::from(pixel[channel]), light[channel]);
                (if mean < BLACKBOARD { seen - light + mean } else { seen / light.max(1.0) * mean })
                    as u8
            });
            Rgba([red, green, blue, u8::MAX])
        })
    }

    fn neighbours(&self, cell: usize) -> impl Iterator<Item = usize> + use<> {
        let (column, below) = (cell % self.columns, cell + self.columns);
        let across =
            [(column > 0).then(|| cell - 1), (column + 1 < self.columns).then_some(cell + 1)];
        let down = [cell.checked_sub(self.columns), (below < self.cells.len()).then_some(below)];
        across.into_iter().chain(down).flatten()
    }

    fn is_on_border(&self, cell: usize) -> bool {
        self.neighbours(cell).count() < 4
    }

    /// Which cells belong to the softly changing surface that has most of the border.
    fn background(&self) -> Vec<bool> {
        let mut surfaces = petgraph::unionfind::UnionFind::new(self.cells.len());
        for (cell, colour) in self.cells.iter().enumerate() {
            let alike = |&other: &usize| {
                (0..3).all(|c| (colour[c] - self.cells[other][c]).abs() <= SOFT_STEP)
            };
            self.neighbours(cell).filter(alike).for_each(|other| _ = surfaces.union(cell, other));
        }
        let (surfaces, mut votes) = (surfaces.into_labeling(), vec![0; self.cells.len()]);
        (0..votes.len())
            .filter(|&cell| self.is_on_border(cell))
            .for_each(|cell| votes[surfaces[cell]] += 1);
        let chosen = (0..votes.len()).max_by_key(|&surface| votes[surface]);
        surfaces.into_iter().map(|surface| Some(surface) == chosen).collect()
    }

    /// Gives the cells that the figure covers the light of those around, from the outside in.
    fn fill_in(&mut self, known: &mut [bool]) {
        while known.contains(&false) {
            let before = known.to_vec();
            for cell in (0..known.len()).filter(|&cell| !before[cell]) {
                let around: Vec<Rgb> = self
                    .neighbours(cell)
                    .filter(|&other| before[other])
                    .map(|other| self.cells[other])
                    .collect();
                if !around.is_empty() {
                    let mean = |c| {
                        around.iter().map(|colour: &Rgb| colour[c]).sum::<f32>()
                            / around.len() as f32
                    };
                    (self.cells[cell], known[cell]) = ([0, 1, 2].map(mean), true);
                }
            }
        }
    }

    /// The light at a pixel, interpolated between the cells' centres and continued beyond them.
    fn at(&self, x: u32, y: u32) -> Rgb {
        let split = |pixel: u32, cells: usize| {
            let place = (pixel as f32 + 0.5) / self.side as f32 - 0.5;
            let first = (place as usize).min(cells - 2);
            (first, place - first as f32)
        };
        let ((column, across), (row, down)) =
            (split(x, self.columns), split(y, self.cells.len() / self.columns));
        let mix = |a: Rgb, b: Rgb, share: f32| [0, 1, 2].map(|c| a[c] + (b[c] - a[c]) * share);
        let along = |row: usize| {
            let first = row * self.columns + column;
            mix(self.cells[first], self.cells[first + 1], across)
        };
        mix(along(row), along(row + 1), down)
    }
}

fn level(colour: Rgb) -> f32 {
    colour.iter().sum::<f32>() / 3.0
}

/// The median colour of a square, which thin lines do not change.
fn median(picture: &RgbaImage, [left, top]: [u32; 2], side: u32) -> Rgb {
    let steps = || (0..side).step_by(side.div_ceil(16) as usize);
    let mut pixels: Vec<Rgba<u8>> =
        steps().flat_map(|y| steps().map(move |x| picture[(left + x, top + y)])).collect();
    let middle = pixels.len() / 2;
    [0, 1, 2].map(|c| pixels.select_nth_unstable_by_key(middle, |pixel| pixel[c]).1[c].into())
}
