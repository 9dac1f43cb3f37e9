use lcdkit_sim::{Module, Panel, Window};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let module = Module::new(Panel::BO128128C);
    hello::show(module.bus_spi(8_000_000))?;

    let mut window = Window::open(&module)?;
    while window.update()? {}
    Ok(())
}
