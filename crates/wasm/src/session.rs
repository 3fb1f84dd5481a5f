//! The claims of the last sheet, kept from call to call so that the page decides each one once.

use std::cell::RefCell;

use porism_sheet::Diagnostic;
use porism_sheet::internal::{Claims, Session};

thread_local! {
    static LAST: RefCell<(String, Claims)> = RefCell::default();
}

pub(crate) fn claims(text: &str) -> Claims {
    LAST.with_borrow_mut(|last| {
        if last.0 != text {
            *last = (text.to_owned(), Claims::default());
        }
        last.1.clone()
    })
}

pub(crate) fn open(text: &str) -> Result<Session<'_>, Diagnostic> {
    Ok(Session::open(text)?.sharing(&claims(text)))
}
