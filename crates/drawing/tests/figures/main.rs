//! Figures from outside: sheets in, scenes and edits out.

mod edits;
mod order;
mod scenes;

use porism_drawing::{Outline, Scene, SceneItem};

const ALTITUDES: &str =
    "triangle A B C\nH = point(2.2, 1.7)\nassume AH ⊥ BC\nassume BH ⊥ CA\nprove CH ⊥ AB\n";

fn item<'a>(scene: &'a Scene, source: &str) -> &'a SceneItem {
    let found = scene.items.iter().find(|item| item.source == source);
    found.unwrap_or_else(|| panic!("{source} is not in the scene"))
}

fn place(text: &str, name: &str) -> Option<[f64; 2]> {
    match item(&porism_drawing::scene(text).unwrap(), name).outline {
        Some(Outline::Point { at }) => Some(at),
        _ => None,
    }
}

#[test]
fn the_manual_has_every_construction() {
    let manual = include_str!("../../../../docs/language.md");
    let names = porism_geometry::CONSTRUCTIONS
        .iter()
        .map(|entry| entry.name);
    for name in names.filter(|name| name.starts_with(char::is_alphabetic)) {
        assert!(manual.contains(&format!("`{name}(")), "{name}");
    }
}

#[track_caller]
fn assert_near(found: [f64; 2], wanted: [f64; 2]) {
    assert!(
        porism_drawing::distance(found, wanted) < 0.01,
        "{found:?} is not {wanted:?}"
    );
}
