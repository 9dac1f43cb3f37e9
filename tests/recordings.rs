//! Replays traces of other people's drivers, and captures of a real HD44780, into the models.
//!
//! The folder that `LCDKIT_RECORDINGS` names holds `PANEL.SOURCE.trace` files, each beside the
//! `.png` or `.txt` that it must show.

use std::io::{self, Write};
use std::{env, fs};

use lcdkit_sim::{Module, Panel, Trace};

#[test]
fn every_recording_shows_its_picture() {
    let Some(folder) = env::var_os("LCDKIT_RECORDINGS").filter(|folder| !folder.is_empty()) else {
        // The test harness would swallow `eprintln!`.
        writeln!(io::stderr(), "skipped the recordings: LCDKIT_RECORDINGS is not set").unwrap();
        return;
    };
    let files = fs::read_dir(&folder).expect("LCDKIT_RECORDINGS names a folder");
    let paths = files.map(|file| file.unwrap().path());
    let traces: Vec<_> = paths.filter(|path| path.extension() == Some("trace".as_ref())).collect();
    assert!(!traces.is_empty(), "no .trace file in {folder:?}");

    for path in traces {
        let name = path.file_name().unwrap().to_string_lossy();
        println!("{name}");
        let panel: Panel = name.split('.').next().unwrap().parse().unwrap();
        let trace = Trace::load(&path).unwrap();
        // The picture must not depend on what the module powers up with.
        for seed in 0..4 {
            let module = Module::new(panel.with_seed(seed));
            for warning in module.replay(&trace).iter().filter(|_| seed == 0) {
                println!("  {warning}");
            }
            match fs::read_to_string(path.with_extension("txt")) {
                Ok(text) => assert_eq!(module.text(), text.lines().collect::<Vec<_>>()),
                Err(_) => module.assert_png(path.with_extension("png")),
            }
        }
    }
}
