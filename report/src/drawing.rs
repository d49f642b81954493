//! Draws rectangles and dots on labelled axes, as SVG.

use std::ops::Range;

use maud::{Markup, PreEscaped, html};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::axis::Axis;

const WIDTH: u32 = 480;
const HEIGHT: u32 = 310;
/// About the width of a character of a name.
const CHARACTER_PIXELS: u32 = 7;
pub(crate) const ASSAYS_DRAWN: usize = 1000;
const INK: RGBColor = RGBColor(0x33, 0x3b, 0x45);
/// Told apart with any kind of colour vision (Okabe and Ito). The last is for all the rest.
pub(crate) const COLOURS: [RGBColor; 8] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x55, 0x3c, 0x8b),
    RGBColor(0x8a, 0x8f, 0x98),
];

pub(crate) const COLOUR_OF_THE_REST: RGBColor = COLOURS[COLOURS.len() - 1];

pub(crate) enum Mark {
    Bar {
        x: Range<f64>,
        y: Range<f64>,
        colour: RGBAColor,
    },
    Dot {
        x: f64,
        y: f64,
        colour: RGBAColor,
    },
    /// Beside a point, unless an earlier name is in its way.
    Name {
        x: f64,
        y: f64,
        text: String,
    },
}

/// What a bar covers of a named axis, at the position of one name.
pub(crate) fn bar_at(position: usize) -> Range<f64> {
    const HALF_WIDTH: f64 = 0.33;
    position as f64 - HALF_WIDTH..position as f64 + HALF_WIDTH
}

/// What the colours stand for.
#[derive(Clone, Default)]
pub(crate) struct Legend {
    pub(crate) title: String,
    pub(crate) entries: Vec<(String, RGBColor)>,
}

pub(crate) struct Plot {
    pub(crate) title: String,
    pub(crate) note: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) marks: Vec<Mark>,
    pub(crate) legend: Legend,
}

impl Plot {
    pub(crate) fn figure(&self) -> Markup {
        let mut svg = String::new();
        let drawn = self.draw(&mut svg);
        let description = format!("{}: {} by {}", self.title, self.y.title, self.x.title);
        html! {
            figure {
                figcaption { strong { (self.title) } " " span class="aside" { (self.note) } }
                @match drawn {
                    // The backend escapes the text that it draws.
                    Ok(()) => div role="img" aria-label=(description) { (PreEscaped(svg)) },
                    Err(error) => p { "This plot could not be drawn: " (error) },
                }
                @if !self.legend.entries.is_empty() { (self.legend.list()) }
            }
        }
    }

    fn draw(&self, svg: &mut String) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
        let upright = self.x.upright_names();
        let longest = upright.iter().map(|(_, name)| name.chars().count()).max().unwrap_or(0);
        let for_names = CHARACTER_PIXELS * longest.saturating_sub(2) as u32;
        let area = SVGBackend::with_string(svg, (WIDTH, HEIGHT + for_names)).into_drawing_area();
        let font = |size| ("sans-serif", size).into_font().color(&INK);
        let mut chart = ChartBuilder::on(&area)
            .margin(8)
            .margin_right(18)
            .x_label_area_size(46 + for_names)
            .y_label_area_size(76)
            .build_cartesian_2d(&self.x, &self.y)?;
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(INK.mix(0.12))
            .axis_style(INK)
            .x_labels(7)
            .y_labels(7)
            .x_desc(&self.x.title)
            .y_desc(&self.y.title)
            .x_label_formatter(&|position| {
                if upright.is_empty() { self.x.label(*position) } else { String::new() }
            })
            .y_label_formatter(&|position| self.y.label(*position))
            .label_style(font(16))
            .axis_desc_style(font(17))
            .draw()?;

        let ending_at_axis = Pos::new(HPos::Right, VPos::Center);
        let style = font(13).transform(FontTransform::Rotate270).pos(ending_at_axis);
        let bottom = chart.plotting_area().get_pixel_range().1.end;
        for (position, name) in upright {
            let (x, _) = chart.backend_coord(&(position, 0.0));
            area.draw_text(name, &style, (x, bottom + 8))?;
        }

        let radius = if self.marks.len() > 300 { 2 } else { 4 };
        let across = chart.plotting_area().get_pixel_range().0;
        let mut names = Names { middle: across.start.midpoint(across.end), taken: Vec::new() };
        for mark in &self.marks {
            match mark {
                Mark::Name { x, y, text } => {
                    if let Some((place, anchor)) = names.place(chart.backend_coord(&(*x, *y)), text)
                    {
                        area.draw_text(text, &font(13).pos(anchor), place)?;
                    }
                }
                Mark::Dot { x, y, colour } => {
                    chart.plotting_area().draw(&Circle::new((*x, *y), radius, colour.filled()))?;
                }
                Mark::Bar { x, y, colour } => {
                    // In pixels, so that a whisker or the box of one in a thousand assays does not vanish.
                    let (left, top) = chart.backend_coord(&(x.start, y.end));
                    let (right, bottom) = chart.backend_coord(&(x.end, y.start));
                    let corners = [(left, top), (right.max(left + 1), bottom.max(top + 1))];
                    area.draw(&Rectangle::new(corners, colour.filled()))?;
                }
            }
        }
        area.present()
    }
}

/// Finds room for the names of points, in pixels.
struct Names {
    middle: i32,
    /// What each name covers across, and its height.
    taken: Vec<(Range<i32>, i32)>,
}

impl Names {
    /// A name goes on the side that faces the middle, so that it stays within the plot.
    fn place(&mut self, (x, y): (i32, i32), text: &str) -> Option<((i32, i32), Pos)> {
        const GAP: i32 = 7;
        const LINE_HEIGHT: i32 = 13;
        let width = CHARACTER_PIXELS as i32 * text.chars().count() as i32;
        let (start, side, covered) = if x < self.middle {
            (x + GAP, HPos::Left, x..x + GAP + width)
        } else {
            (x - GAP, HPos::Right, x - GAP - width..x)
        };
        for (other, height) in &self.taken {
            let is_across = other.start < covered.end && covered.start < other.end;
            if is_across && (height - y).abs() < LINE_HEIGHT {
                return None;
            }
        }
        self.taken.push((covered, y));
        Some(((start, y), Pos::new(side, VPos::Center)))
    }
}

impl Legend {
    fn list(&self) -> Markup {
        html! {
            ul class="legend" {
                li class="aside" { (self.title) ":" }
                @for (name, RGBColor(red, green, blue)) in &self.entries {
                    @let fill = format!("#{red:02x}{green:02x}{blue:02x}");
                    li {
                        svg width="11" height="11" aria-hidden="true" {
                            rect width="11" height="11" rx="2" fill=(fill) {}
                        }
                        " " (name)
                    }
                }
            }
        }
    }
}
