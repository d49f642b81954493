//! Draws rectangles and dots on labelled axes, as SVG.

use std::ops::Range;

use maud::{Markup, PreEscaped, html};
use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

const SIZE: (u32, u32) = (480, 310);
const INK: RGBColor = RGBColor(0x33, 0x3b, 0x45);
/// Told apart with any kind of colour vision (Okabe and Ito). The last is for all the rest.
pub(super) const COLOURS: [RGBColor; 8] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0xd5, 0x5e, 0x00),
    RGBColor(0x55, 0x3c, 0x8b),
    RGBColor(0x8a, 0x8f, 0x98),
];

pub(super) struct Axis {
    title: String,
    range: Range<f64>,
    ticks: Ticks,
}

pub(super) enum Ticks {
    Numbers,
    Counts,
    /// The values are decimal logarithms.
    Powers,
    /// The names of the positions 0, 1, 2, …
    Named(Vec<String>),
}

impl Axis {
    /// Wide enough for the values, with a margin on each side that is not at zero.
    pub(super) fn over(
        title: impl Into<String>,
        values: impl Iterator<Item = f64>,
        ticks: Ticks,
    ) -> Self {
        let (low, high) = values
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let (low, high) = if low > high { (0.0, 1.0) } else { (low, high) };
        let margin = if high - low > high.abs() * 1e-9 + 1e-200 {
            (high - low) * 0.04
        } else {
            high.abs().max(1.0) * 0.5
        };
        Self {
            title: title.into(),
            range: if low == 0.0 { low } else { low - margin }..high + margin,
            ticks,
        }
    }

    pub(super) fn named(title: &str, names: Vec<String>) -> Self {
        Self {
            title: title.to_owned(),
            range: -0.6..names.len() as f64 - 0.4,
            ticks: Ticks::Named(names),
        }
    }

    fn label(&self, value: f64) -> String {
        let real =
            |value: f64| if let Ticks::Powers = self.ticks { 10_f64.powf(value) } else { value };
        // All labels of an axis have the same notation.
        let [first, last] = [self.range.start, self.range.end].map(|end| real(end).abs());
        let plain = (1e-3..1e6).contains(&first.max(last))
            && (first > 1e-5 || !matches!(self.ticks, Ticks::Powers));
        let rounded = format!("{:.6e}", real(value)).parse().unwrap_or(value) + 0.0;
        match &self.ticks {
            Ticks::Named(names) => names.get(value.round() as usize).cloned().unwrap_or_default(),
            _ if plain || rounded == 0.0 => format!("{rounded}"),
            _ => format!("{rounded:e}"),
        }
    }
}

impl Ranged for &Axis {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, limit: (i32, i32)) -> i32 {
        RangedCoordf64::from(self.range.clone()).map(value, limit)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if let Ticks::Named(names) = &self.ticks {
            let room = 44 / (names.iter().map(|name| name.chars().count()).max().unwrap_or(1) + 1);
            return (0..names.len())
                .step_by(names.len().div_ceil(room.max(1)).max(1))
                .map(|position| position as f64)
                .collect();
        }
        let points = RangedCoordf64::from(self.range.clone()).key_points(hint).into_iter();
        points
            .filter(|point| {
                matches!(self.ticks, Ticks::Numbers) || (point - point.round()).abs() < 1e-6
            })
            .collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

pub(super) enum Mark {
    Bar { x: Range<f64>, y: Range<f64>, colour: RGBAColor },
    Dot { x: f64, y: f64, colour: RGBAColor },
}

pub(super) struct Plot {
    pub(super) title: String,
    pub(super) note: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) marks: Vec<Mark>,
    /// What the colours stand for, and the name and colour of each.
    pub(super) legend: (String, Vec<(String, RGBColor)>),
}

impl Plot {
    fn draw(&self, svg: &mut String) -> Result<(), DrawingAreaErrorKind<std::io::Error>> {
        let (area, font) = (SVGBackend::with_string(svg, SIZE).into_drawing_area(), |size| {
            ("sans-serif", size).into_font().color(&INK)
        });
        let mut chart = ChartBuilder::on(&area)
            .margin(8)
            .margin_right(18)
            .x_label_area_size(46)
            .y_label_area_size(76)
            .build_cartesian_2d(&self.x, &self.y)?;
        let [x_label, y_label] =
            [&self.x, &self.y].map(|axis| move |value: &f64| axis.label(*value));
        let mut mesh = chart.configure_mesh();
        mesh.disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(INK.mix(0.12))
            .axis_style(INK)
            .x_labels(7)
            .y_labels(7);
        mesh.x_desc(&self.x.title)
            .y_desc(&self.y.title)
            .x_label_formatter(&x_label)
            .y_label_formatter(&y_label);
        mesh.label_style(font(16)).axis_desc_style(font(17)).draw()?;
        for mark in &self.marks {
            match mark {
                Mark::Dot { x, y, colour } => chart.plotting_area().draw(&Circle::new(
                    (*x, *y),
                    if self.marks.len() > 300 { 2 } else { 4 },
                    colour.filled(),
                ))?,
                Mark::Bar { x, y, colour } => {
                    // In pixels, so that a whisker or the box of one in a thousand assays does not vanish.
                    let ((left, top), (right, bottom)) = (
                        chart.backend_coord(&(x.start, y.end)),
                        chart.backend_coord(&(x.end, y.start)),
                    );
                    area.draw(&Rectangle::new(
                        [(left, top), (right.max(left + 1), bottom.max(top + 1))],
                        colour.filled(),
                    ))?;
                }
            }
        }
        area.present()
    }

    pub(super) fn figure(&self) -> Markup {
        let mut svg = String::new();
        let drawn = self.draw(&mut svg);
        html! {
            figure {
                figcaption { strong { (self.title) } " " span class="aside" { (self.note) } }
                @match drawn {
                    // The backend escapes the text that it draws.
                    Ok(()) => div role="img" aria-label={ (self.title) ": " (self.y.title) " by " (self.x.title) } { (PreEscaped(svg)) },
                    Err(error) => p { "This plot could not be drawn: " (error) },
                }
                @if !self.legend.1.is_empty() {
                    ul class="legend" {
                        li class="aside" { (self.legend.0) ":" }
                        @for (name, RGBColor(red, green, blue)) in &self.legend.1 { li {
                            svg width="11" height="11" aria-hidden="true" { rect width="11" height="11" rx="2" fill=(format!("#{red:02x}{green:02x}{blue:02x}")) {} }
                            " " (name)
                        } }
                    }
                }
            }
        }
    }
}
