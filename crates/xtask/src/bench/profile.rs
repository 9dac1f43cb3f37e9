//! Attributes cycles to functions and source lines through the image's debug information.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use addr2line::Loader;
use anyhow::{Result, anyhow, ensure};

use crate::image::Image;

const ROWS: usize = 14;

/// Prints the costliest functions and lines, given the cycles `spent` at each address.
pub fn print(image: &Image, spent: &[(u64, u64)]) -> Result<()> {
    ensure!(!spent.is_empty(), "the binary has no such workload");
    let debug_info = Loader::new(&image.path).map_err(|error| anyhow!("{error}"))?;
    let [mut linked, mut inlined, mut lines] = [const { BTreeMap::<String, u64>::new() }; 3];
    for &(address, cycles) in spent {
        let stack = inline_stack(&debug_info, address)?;
        // A line of `core`, such as a slice iterator's, says less than the line that called it.
        let own = stack.iter().find(|(_, line)| !line.contains("/library/")).or(stack.last());
        let symbol = debug_info.find_symbol(address | 1).unwrap_or("?");
        let symbol = without_generics(&format!("{:#}", rustc_demangle::demangle(symbol)));
        let (function, line) = own.cloned().unwrap_or((symbol.clone(), "?".into()));
        let line = line.rsplitn(4, '/').last().map_or(&*line, |head| &line[head.len()..]);
        *linked.entry(symbol).or_default() += cycles;
        *inlined.entry(function).or_default() += cycles;
        *lines.entry(line.trim_start_matches('/').to_owned()).or_default() += cycles;
    }

    let total: u64 = spent.iter().map(|(_, cycles)| cycles).sum();
    for (title, costs) in
        [("linked function", linked), ("source function", inlined), ("line", lines)]
    {
        println!("  by {title}");
        let mut costs: Vec<_> = costs.into_iter().collect();
        costs.sort_by_key(|&(_, cycles)| Reverse(cycles));
        for (name, cycles) in costs.iter().take(ROWS) {
            println!("  {cycles:>9} {:>3}%  {name}", cycles * 100 / total);
        }
    }
    if !image.panic_symbols.is_empty() {
        println!("  panic and formatting code in the image: {}", image.panic_symbols.join(", "));
    }
    Ok(())
}

/// The functions inlined at an address, innermost first, each with its `file:line`.
fn inline_stack(debug_info: &Loader, address: u64) -> Result<Vec<(String, String)>> {
    let mut frames = debug_info.find_frames(address).map_err(|error| anyhow!("{error}"))?;
    let mut stack = Vec::new();
    while let Some(frame) = frames.next()? {
        if let (Some(function), Some(at)) = (frame.function, frame.location) {
            let line = format!("{}:{}", at.file.unwrap_or("?"), at.line.unwrap_or(0));
            stack.push((without_generics(&function.demangle()?), line));
        }
    }
    Ok(stack)
}

/// Shortens `<Buffer<Pages> as DrawTarget>::draw_iter::<Map<..>>` to `<Buffer as DrawTarget>::draw_iter`.
fn without_generics(name: &str) -> String {
    let (mut short, mut depth) = (String::new(), 0);
    for character in name.replace("::<", "<").chars() {
        match character {
            '<' if !short.is_empty() => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth == 0 => short.push(character),
            _ => {}
        }
    }
    short
}
