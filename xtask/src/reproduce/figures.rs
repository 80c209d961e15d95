//! The paper's figures, drawn from our data.

use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::experiment::Algorithm;
use super::findings::time;
use super::runner::{End, Results, Sample, mean};

type Area<'b> = DrawingArea<SVGBackend<'b>, Shift>;

const FONT: &str = "sans-serif";
const GREY: RGBColor = RGBColor(130, 130, 130);
const GRID: RGBColor = RGBColor(228, 228, 228);

/// The mean of some measure at each value of x.
struct Curve {
    label: String,
    colour: RGBColor,
    dashed: bool,
    points: Vec<(f64, f64)>,
}

/// Both accuracy panels: the normalized distances, and their excess over the true one.
pub(super) fn accuracy(results: &Results, path: &Path) -> anyhow::Result<()> {
    let curve = |label: String, colour, dashed, measure: &dyn Fn(&Sample) -> f64| {
        let steps = results.samples.chunks(results.experiment.pairs_a_step);
        let points = steps.map(|step| (step[0].x, mean(step.iter().map(measure)))).collect();
        Curve { label, colour, dashed, points }
    };
    let is_proved = results.count(Algorithm::Auto, End::Capped) == 0;
    let mut distances =
        vec![curve("edits made".into(), GREY, true, &|s| s.normalized(s.edits_made))];
    let mut excesses = Vec::new();
    // Branch-and-bound would only repeat the default solver, and one trial would flatten the rest.
    let is_drawn = |a: &&Algorithm| !matches!(a, Algorithm::BranchAndBound | Algorithm::RandomOnce);
    for &algorithm in results.experiment.algorithms.iter().rev().filter(is_drawn) {
        let label = match algorithm {
            Algorithm::Auto if is_proved => "default solver (true)".to_owned(),
            _ => algorithm.label(),
        };
        // The DP often coincides with the heuristic, which shows through its dashes.
        let (colour, dashed) = (colour(algorithm), algorithm == Algorithm::Dp);
        distances.push(curve(label.clone(), colour, dashed, &|s| {
            s.normalized(s.run(algorithm).distance)
        }));
        if algorithm != Algorithm::Auto || !is_proved {
            excesses.push(curve(label, colour, dashed, &|s| s.excess(algorithm)));
        }
    }
    if !is_proved {
        distances
            .push(curve("proved lower bound".into(), BLACK, true, &|s| s.normalized(s.floor())));
    }

    let experiment = &results.experiment;
    let title = format!("{}: {} individuals", experiment.title, experiment.individuals());
    let proofs = match experiment.time_limit.filter(|_| !is_proved) {
        None => "Every true distance is proved.".to_owned(),
        Some(limit) => format!(
            "In {} a pair, the default solver proved {} of the {} distances.",
            time(limit.as_secs_f64()),
            results.count(Algorithm::Auto, End::Finished),
            results.samples.len(),
        ),
    };
    let caption = format!("Each point is the mean of {} pairs. {proofs}", experiment.pairs_a_step);
    figure(path, (1000, 500), &title, &caption, |area| {
        let (above, below) = area.split_vertically(30);
        legend(&above, &distances)?;
        let (left, right) = below.split_horizontally(500);
        panel(&left, "normalized distance", &distances)?;
        let floor = if is_proved { "true distance" } else { "lower bound" };
        panel(&right, &format!("excess over the {floor}"), &excesses)
    })
}

/// A box for each algorithm, on a logarithmic axis.
pub(super) fn running_times(results: &Results, path: &Path) -> anyhow::Result<()> {
    let algorithms = results.experiment.algorithms;
    let summary =
        |&algorithm| results.times(algorithm, [0.0, 0.25, 0.5, 0.75, 1.0]).map(f64::log10);
    let boxes: Vec<[f64; 5]> = algorithms.iter().map(summary).collect();
    let least = boxes.iter().map(|times| times[0]).fold(f64::INFINITY, f64::min).floor();
    let most = boxes.iter().map(|times| times[4]).fold(least, f64::max).ceil();
    let caption = format!(
        "Quartiles and extremes on one thread. Branch-and-bound was capped on {} of {} pairs.",
        results.count(Algorithm::BranchAndBound, End::Capped),
        results.samples.len(),
    );
    figure(path, (860, 460), "Running times in the paper's experiment", &caption, |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(14)
            .x_label_area_size(30)
            .y_label_area_size(70)
            .build_cartesian_2d(-0.5..algorithms.len() as f64 - 0.5, least..most)?;
        let whole = |at: f64| Some(at.round()).filter(|whole| (at - whole).abs() < 1e-6);
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .label_style((FONT, 16))
            .x_labels(algorithms.len())
            .x_label_formatter(&|&at| {
                whole(at).map_or_else(String::new, |at| algorithms[at as usize].label())
            })
            .y_labels((most - least) as usize + 1)
            .y_label_formatter(&|&at| {
                whole(at).map_or_else(String::new, |at| time(10_f64.powf(at)))
            })
            .draw()?;
        for (at, (&algorithm, [least, lower, median, upper, most])) in
            (0..).zip(algorithms.iter().zip(boxes))
        {
            let (at, colour) = (f64::from(at), colour(algorithm));
            let corners = [(at - 0.25, lower), (at + 0.25, upper)];
            chart.draw_series(
                [colour.mix(0.3).filled(), colour.into()]
                    .map(|style| Rectangle::new(corners, style)),
            )?;
            let bar = |height, half: f64| vec![(at - half, height), (at + half, height)];
            let whiskers = [
                vec![(at, least), (at, lower)],
                vec![(at, upper), (at, most)],
                bar(least, 0.1),
                bar(most, 0.1),
            ];
            chart.draw_series(whiskers.map(|line| PathElement::new(line, colour)))?;
            chart.draw_series([PathElement::new(bar(median, 0.25), colour.stroke_width(3))])?;
        }
        Ok(())
    })
}

fn figure(
    path: &Path,
    size: (u32, u32),
    title: &str,
    caption: &str,
    draw: impl FnOnce(&Area<'_>) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let root = SVGBackend::new(path, size).into_drawing_area();
    root.fill(&WHITE)?;
    root.draw_text(title, &(FONT, 22).into(), (16, 12))?;
    root.draw_text(caption, &(FONT, 16).into(), (16, 40))?;
    draw(&root.margin(56, 0, 0, 0))?;
    Ok(root.present()?)
}

fn panel(area: &Area<'_>, measure: &str, curves: &[Curve]) -> anyhow::Result<()> {
    let top =
        curves.iter().flat_map(|curve| &curve.points).map(|point| point.1).fold(0.01, f64::max);
    let mut chart = ChartBuilder::on(area)
        .margin(14)
        .x_label_area_size(44)
        .y_label_area_size(60)
        .build_cartesian_2d(0.0..1.0, 0.0..top * 1.05)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(GRID)
        .label_style((FONT, 15))
        .axis_desc_style((FONT, 16))
        .x_desc("x, the share of non-founders given a new parent")
        .y_desc(measure)
        .y_labels(8)
        .y_label_formatter(&|value| format!("{value:.2}"))
        .draw()?;
    for Curve { colour, dashed, points, .. } in curves {
        let style = colour.stroke_width(2);
        match dashed {
            true => chart.draw_series(DashedLineSeries::new(points.clone(), 6, 5, style))?,
            false => chart.draw_series(LineSeries::new(points.clone(), style))?,
        };
    }
    Ok(())
}

/// One row above both panels, where it can hide no curve.
fn legend(area: &Area<'_>, curves: &[Curve]) -> anyhow::Result<()> {
    let mut left = 18;
    for Curve { label, colour, dashed, .. } in curves {
        for (from, to) in [(0, if *dashed { 8 } else { 14 }), (14, 22)] {
            area.draw(&PathElement::new(
                [(left + from, 20), (left + to, 20)],
                colour.stroke_width(3),
            ))?;
        }
        area.draw_text(label, &(FONT, 16).into(), (left + 28, 14))?;
        left += 52 + 7 * label.chars().count() as i32;
    }
    Ok(())
}

/// Okabe and Ito's palette, which colour-blind readers can tell apart.
fn colour(algorithm: Algorithm) -> RGBColor {
    match algorithm {
        Algorithm::Auto => BLACK,
        Algorithm::BranchAndBound => RGBColor(213, 94, 0),
        Algorithm::Dp => RGBColor(0, 114, 178),
        Algorithm::KBest => RGBColor(0, 158, 115),
        Algorithm::Random => RGBColor(230, 159, 0),
        Algorithm::RandomOnce => RGBColor(204, 121, 167),
    }
}
