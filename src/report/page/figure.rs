//! A plot on a page, with the values that the page's script shows under the pointer.

use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

use crate::model::{round_to, significant};
use crate::report::chart::{Chart, Curve, Drawing, Mark, Plot, Series, Size, swatch};
use crate::wording::round_ratio;

/// Two fit side by side.
const HALF_PAGE: Size = Size {
    width: 540.0,
    height: 320.0,
};
/// A panel with more values offers only every second, third and so on, to keep the page small.
const MOST_READINGS: usize = 3000;
const READING_DIGITS: usize = 4;

pub fn figure(plot: &Plot) -> Markup {
    sized_figure(plot, HALF_PAGE.height)
}

pub fn sized_figure(plot: &Plot, height: f64) -> Markup {
    html! {
        figure.plot.wide[plot.panels.len() > 1] {
            figcaption { (plot.title) }
            div.panels {
                @for chart in &plot.panels {
                    @let drawing = Drawing::new(chart, Size { height, ..HALF_PAGE });
                    div.panel role="img" aria-label={ (plot.title) " " (chart.caption) } {
                        (PreEscaped(drawing.svg()))
                        script type="application/json" { (readings(chart, &drawing)) }
                    }
                }
            }
            (legend(plot))
            @if !plot.guide.is_empty() { p.guide { (plot.guide) } }
        }
    }
}

pub fn legend(plot: &Plot) -> Markup {
    html! {
        div.legend {
            @for series in plot.legend() {
                span.entry data-name=(series.name) { (PreEscaped(swatch(series))) span { (series.name) } }
            }
        }
    }
}

/// JSON that is safe inside a script element.
fn readings(chart: &Chart, drawing: &Drawing) -> PreEscaped<String> {
    let curves: usize = chart.series.iter().map(|series| curves(series).len()).sum();
    let stride = (chart.grid.len() * (curves + 2))
        .div_ceil(MOST_READINGS)
        .max(1);
    let last = chart.grid.len().saturating_sub(1);
    let picks = Vec::from_iter((0..chart.grid.len()).filter(|&at| at % stride == 0 || at == last));
    let columns = drawing.columns();
    let series = chart.series.iter().map(|series| {
        let is_lane = matches!(series.mark, Mark::Lane(..));
        let joined = |curve: &Curve| {
            Vec::from_iter(picks.iter().map(|&at| reading(curve[at], is_lane))).join(",")
        };
        json!({
            "name": series.name,
            "colour": series.css_colour(),
            "unit": if is_lane { "%" } else { chart.y.unit },
            "curves": Vec::from_iter(self::curves(series).into_iter().map(joined)),
        })
    });
    let data = json!({
        "width": drawing.size.width,
        "height": drawing.size.height,
        "frame": [drawing.left, drawing.top, drawing.right, drawing.bottom],
        "unit": chart.x.unit,
        "quantity": chart.y.title,
        "x": Value::from_iter(picks.iter().map(|&at| round_to(chart.grid[at], 5))),
        "log": chart.x.is_log(),
        "ends": Value::from_iter(columns.first().into_iter().chain(columns.last()).map(|&x| round_to(x, 5))),
        "series": Value::from_iter(series),
    });
    PreEscaped(data.to_string().replace('<', "\\u003c"))
}

fn reading(value: Option<f64>, is_percentage: bool) -> String {
    let rounded = match value.filter(|value| value.is_finite()) {
        None => return String::new(),
        Some(percent) if is_percentage => (10.0 * percent).round() / 10.0,
        Some(value) if value > 0.0 => round_ratio(value, READING_DIGITS),
        Some(value) => value,
    };
    significant(rounded, READING_DIGITS)
}

fn curves(series: &Series) -> Vec<&Curve> {
    match &series.mark {
        Mark::Line(curve, _) | Mark::Lane(_, curve) => vec![curve],
        Mark::Band(low, high, _) | Mark::Envelope(low, high) => vec![low, high],
        Mark::Excess(..) | Mark::Shade(_) | Mark::Level(_) | Mark::Limit(_) | Mark::Bar { .. } => {
            Vec::new()
        }
    }
}
