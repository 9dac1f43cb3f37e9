use lcdkit_sim::{Module, Panel};

#[test]
fn says_hello() {
    let module = Module::new(Panel::BO128128C);
    hello::show(module.bus_spi(8_000_000)).unwrap();
    module.assert_png("tests/hello.png");
    module.assert_no_violations();
}
