//! Warnings that only the points can raise, such as lying outside every area of use.

use std::ffi::CString;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use crate::files::GatedLock;

/// What a transformer's points have raised so far, each text once. Nothing is ever taken out.
pub(crate) struct PointWarnings {
    count: AtomicUsize,
    texts: GatedLock<Vec<CString>>,
}

impl PointWarnings {
    pub(crate) fn new() -> Arc<Self> {
        Arc::new(Self {
            count: AtomicUsize::new(0),
            texts: GatedLock::new(Vec::new()),
        })
    }

    pub(crate) fn count(&self) -> usize {
        self.count.load(Ordering::Acquire)
    }

    pub(crate) fn all(&self) -> Vec<String> {
        let texts = self.texts.lock();
        texts.iter().map(|it| it.to_string_lossy().into()).collect()
    }

    /// The text stays where it is for as long as the point_warnings live.
    pub(crate) fn address(&self, index: usize) -> Option<*const std::ffi::c_char> {
        self.texts.lock().get(index).map(|text| text.as_ptr())
    }

    /// `raised` remembers it, so that later points cost one load.
    #[inline]
    pub(crate) fn raise<T: Into<Option<String>>>(
        &self,
        raised: &AtomicBool,
        text: impl FnOnce() -> T,
    ) {
        if !raised.load(Ordering::Acquire) {
            text().into().into_iter().for_each(|text| self.add(text));
            raised.store(true, Ordering::Release);
        }
    }

    #[cold]
    fn add(&self, text: String) {
        let text = CString::new(text.replace('\0', " ")).unwrap_or_default();
        let mut texts = self.texts.lock();
        if !texts.contains(&text) {
            texts.push(text);
            self.count.store(texts.len(), Ordering::Release);
        }
    }
}
