//! Cactus plots: how many problems each prover solves within a time, with a panel for each suite.

use std::fmt::Write;

use crate::results::Results;
use crate::run::Result;

const COLUMNS: usize = 2;
const PANEL: (usize, usize) = (420, 290);
/// The plotting area within a panel.
const WIDTH: f64 = 330.0;
const HEIGHT: f64 = 200.0;
/// The time axis is logarithmic, and starts at 10 to this power.
const FLOOR: i32 = -4;
/// The colour and the dashes of each prover's curve, by its place in the suite.
const PENS: [(&str, &str); 6] = [
    ("#0060a0", "none"),
    ("#b04800", "6 3"),
    ("#207040", "2 3"),
    ("#803090", "8 3 2 3"),
    ("#606060", "2 2"),
    ("#a02040", "10 4"),
];

pub fn cactus(all: &[Results], limit: f64) -> Result<String> {
    let (width, height) = (COLUMNS * PANEL.0, all.len().div_ceil(COLUMNS) * PANEL.1);
    let mut out = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">
<title>Problems solved against processor time</title>
<rect width="100%" height="100%" fill="white"/>
"#
    );
    for (position, results) in all.iter().enumerate() {
        let (x, y) = (position % COLUMNS * PANEL.0 + 65, position / COLUMNS * PANEL.1 + 40);
        writeln!(out, r#"<g transform="translate({x} {y})">"#)?;
        panel(&mut out, results, limit)?;
        writeln!(out, "</g>")?;
    }
    Ok(out + "</svg>\n")
}

fn panel(out: &mut String, results: &Results, limit: f64) -> Result<()> {
    let (count, floor) = (results.rows.len(), f64::from(FLOOR));
    let x = |solved: usize| WIDTH * solved as f64 / count as f64;
    let y = |time: f64| HEIGHT * (1.0 - (time.log10() - floor).max(0.0) / (limit.log10() - floor));
    let mut grid = format!("M0 0V{HEIGHT}H{WIDTH}V0Z");
    let mut text = |x: f64, y: f64, anchor: &str, fill: &str, text: &str| {
        let place = format!(r#"x="{x:.0}" y="{y:.0}" text-anchor="{anchor}""#);
        writeln!(out, r#"<text {place} fill="{fill}">{text}</text>"#)
    };

    text(WIDTH / 2.0, -12.0, "middle", "black", &results.title)?;
    text(WIDTH / 2.0, HEIGHT + 34.0, "middle", "black", "problems solved")?;
    for solved in [0, count / 2, count] {
        text(x(solved), HEIGHT + 16.0, "middle", "black", &solved.to_string())?;
    }
    for power in FLOOR..=limit.log10().floor() as i32 {
        let (time, decimals) = (10_f64.powi(power), power.min(0).unsigned_abs() as usize);
        text(-6.0, y(time) + 4.0, "end", "black", &format!("{time:.decimals$} s"))?;
        write!(grid, "M0 {:.0}H{WIDTH}", y(time))?;
    }

    let mut curves = String::new();
    for (position, prover) in results.provers.iter().enumerate() {
        let runs = results.rows.iter().filter_map(|row| row.solved_by(position));
        let mut times: Vec<f64> = runs.map(|run| run.seconds).collect();
        times.sort_by(f64::total_cmp);
        let (colour, dashes) = PENS[position % PENS.len()];
        let legend = format!("{}: {}", prover, times.len());
        text(
            WIDTH - 8.0,
            HEIGHT - 8.0 - 13.0 * (results.provers.len() - 1 - position) as f64,
            "end",
            colour,
            &legend,
        )?;
        let points = (1..).zip(times).map(|(n, time)| format!("{:.1},{:.1} ", x(n), y(time)));
        let style = format!(r#"stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}""#);
        writeln!(
            curves,
            r#"<polyline fill="none" {style} points="{}"/>"#,
            points.collect::<String>()
        )?;
    }
    writeln!(out, r##"<path d="{grid}" fill="none" stroke="#ccc"/>{curves}"##)?;
    Ok(())
}
