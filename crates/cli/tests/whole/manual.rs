//! Every sheet in the README and in docs/ runs, and prints what the page says that it prints.
//!
//! A sheet is a block fenced as `porism`. A block fenced as `text` directly after it is its output.
//! One that shows none must answer every question and prove every claim.

use std::fs;

use crate::{entries, porism, root};

#[test]
fn every_sheet_in_the_manual_runs() {
    let mut sheets = 0;
    for page in entries(&root().join("docs"))
        .into_iter()
        .chain([root().join("README.md")])
    {
        let text = fs::read_to_string(&page).unwrap_or_default();
        let parts: Vec<&str> = text.split("```").collect();
        for index in (1..parts.len()).step_by(2) {
            let Some(sheet) = parts[index].strip_prefix("porism\n") else {
                continue;
            };
            let ran = porism(&["run", "--timeout", "120", "-"], sheet);
            let follows = parts
                .get(index + 2)
                .filter(|_| parts[index + 1].trim().is_empty());
            match follows.and_then(|block| block.strip_prefix("text\n")) {
                Some(printed) => assert_eq!(ran.err + &ran.out, printed, "{}", page.display()),
                None => assert!(
                    ran.status == 0,
                    "{}\n{sheet}{}{}",
                    page.display(),
                    ran.out,
                    ran.err
                ),
            }
            sheets += 1;
        }
    }
    assert!(sheets >= 5);
}
