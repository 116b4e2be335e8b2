//! `iis draw`.
//!
//! ```text
//! request → scene → layout → figure and legend → SVG
//! ```

mod figure;
mod holes;
mod labels;
mod layout;
mod legend;
mod point;
mod request;
mod scene;
mod svg;

use std::path::Path;

use self::labels::Labels;
use self::layout::Layout;
use self::request::Request;
use self::scene::Scene;
use self::svg::Svg;
use crate::arguments::Draw;
use crate::failure::{Diagnostic, Failure};
use crate::find::Protocol;
use crate::output;
use crate::progress::Progress;

pub fn run(protocol: &Protocol, options: &Draw) -> Result<(), Failure> {
    options.output.as_deref().map(refuse_other_formats).transpose()?;
    let source = protocol.parse()?;
    if !(2..=3).contains(&source.processes.value) {
        let message = format!(
            "`iis draw` takes two processes or three, and this protocol has {}\n\
             two make a line and three a triangle; `iis explain` takes any number",
            source.processes.value
        );
        return Err(protocol.failure(syn::Error::new(source.processes.span, message)));
    }
    let progress = Progress::new(&protocol.name);
    let mut analysis = protocol.analyze(&source, &progress)?;
    if source.roles.decide.is_none() {
        // The optimiser may find another map. Without a machine, the first is still worth drawing.
        let _machine = analysis.optimize(source.optimize);
    }
    let request = Request::new(options, &analysis)?;
    let scene = Scene::new(&mut analysis, &request).map_err(|error| protocol.failure(error))?;
    drop(progress);
    if let Some(error) = &scene.task_failure {
        let message = format!("`task` fails on a run, which is drawn as broken: {error}");
        Diagnostic::new(message).warn();
    }
    let picture = picture(&protocol.name, &request, &scene);
    match &options.output {
        Some(path) => output::save(path, &picture),
        None => output::print(&picture),
    }
}

/// Also keeps a slip of the hand from overwriting the source.
fn refuse_other_formats(path: &Path) -> Result<(), Failure> {
    match path.extension() {
        Some(extension) if !extension.eq_ignore_ascii_case("svg") => Err(Failure::new(format!(
            "`iis draw` writes SVG, and `{}` is named as something else: end it in `.svg`",
            path.display()
        ))),
        _ => Ok(()),
    }
}

fn picture(name: &str, request: &Request, scene: &Scene) -> String {
    let (layout, labels) = (Layout::of(&request.tower), Labels::of(scene));
    let mut svg = Svg::default();
    let figure = figure::draw(&mut svg, request, scene, &layout, &labels);
    let corner = legend::draw(&mut svg, name, request, scene, &labels, &figure);
    svg.finish(name, corner, figure.zoom)
}
