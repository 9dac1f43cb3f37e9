//! A new driver takes over a module that is running.

use super::rig::Setup;
use super::subject::{Scene, Task};

#[test]
fn the_glass_stays_as_it_is_until_a_flush_makes_it_right() {
    // With this tick a parallel bus gives way after every byte, and the glass is looked at each time.
    for setup in
        Setup::all().filter(|setup| !setup.frugal).map(|it| Setup { tick_ns: 70_000, ..it })
    {
        let mut rig = setup.rig(&[]);
        let [new, old] = [Scene::New, Scene::Old].map(|scene| {
            rig.lcd.draw(scene);
            rig.flush_or_init().unwrap();
            rig.state()
        });
        rig.module.restart_mcu();

        let mut rig = setup.connect(rig.module);
        let (start, mut task) = (rig.module.now(), Task::new(&rig.module));
        task.steady = Some(old.picture.clone());
        rig.lcd.call("take_over", &mut task).unwrap().unwrap();
        assert!((rig.module.now() - start).as_millis() < 60, "{setup}");
        rig.state().must_be(&old).unwrap_or_else(|why| panic!("{setup}: {why}"));

        rig.lcd.draw(Scene::New);
        rig.flush().unwrap();
        rig.state().must_be(&new).unwrap_or_else(|why| panic!("{setup}: {why}"));
        rig.module.assert_no_violations();
    }
}
