//! The linked list of parameters that `PJ.params` shows.

use std::ptr;

use super::layout::ARG_list;
use crate::parameters::Parameter;

/// One node from `malloc`, or NULL if memory has run out.
fn node(text: &[u8], used: bool, next: *mut ARG_list) -> *mut ARG_list {
    // SAFETY: the zeroed block has room for the fields, the text and its NUL.
    unsafe {
        let node = libc::calloc(size_of::<ARG_list>() + text.len(), 1).cast::<ARG_list>();
        if !node.is_null() {
            (*node).next = next;
            (*node).used = used.into();
            (&raw mut (*node).param)
                .cast::<u8>()
                .copy_from_nonoverlapping(text.as_ptr(), text.len());
        }
        node
    }
}

pub(crate) fn build(parameters: &[(Parameter, bool)]) -> *mut ARG_list {
    parameters
        .iter()
        .rev()
        .fold(ptr::null_mut(), |next, (parameter, used)| {
            let first = node(parameter.text().as_bytes(), *used, next);
            if first.is_null() { next } else { first }
        })
}

/// # Safety
/// Each node of `list` is from `malloc`, and is not used again.
pub(crate) unsafe fn free(mut list: *mut ARG_list) {
    while !list.is_null() {
        // SAFETY: the caller's promise.
        unsafe {
            let next = (*list).next;
            libc::free(list.cast());
            list = next;
        }
    }
}
