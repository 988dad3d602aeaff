//! The run-time choice of the widest lanes that the processor has.

use std::fmt;

use once_cell::race::OnceRef;

use super::{Lanes, SHORT_WIDTH, pair::Pair, scalar::Fused};

/// The instructions that a transformation runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VectorPath {
    /// Any processor.
    Scalar,
    /// x86-64 with AVX2 and FMA.
    Avx2,
    /// x86-64 with AVX-512.
    Avx512,
    /// 64-bit ARM.
    Neon,
}

impl VectorPath {
    /// The paths that this processor has, the fastest last.
    fn available() -> impl Iterator<Item = &'static Self> {
        [Self::Scalar, Self::Neon, Self::Avx2, Self::Avx512]
            .iter()
            .filter(|path| path.is_available())
    }

    /// The path in use: the fastest, unless `HOCHWERT_VECTOR` names another that is available.
    #[inline]
    pub fn current() -> Self {
        // A lock here could be held by another thread while the host forks.
        static CHOICE: OnceRef<VectorPath> = OnceRef::new();
        *CHOICE.get_or_init(|| {
            let wanted = std::env::var("HOCHWERT_VECTOR").unwrap_or_default();
            Self::available()
                .find(|path| wanted.eq_ignore_ascii_case(path.name()))
                .or_else(|| Self::available().last())
                .unwrap_or(&Self::Scalar)
        })
    }

    fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }

    fn is_available(self) -> bool {
        match self {
            Self::Scalar => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                Self::Avx2.is_available()
                    && is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vl")
            }
            Self::Neon => cfg!(target_arch = "aarch64"),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => false,
        }
    }
}

impl fmt::Display for VectorPath {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Work that is written once for all kinds of lanes. `run` must be `#[inline(always)]`.
pub(crate) trait Kernel {
    fn run<L: Lanes>(self);
}

/// A path that this processor is known to have.
#[derive(Clone, Copy)]
pub(crate) struct Runner(VectorPath);

impl Runner {
    pub(crate) fn current() -> Self {
        Self(VectorPath::current())
    }

    #[cfg(test)]
    pub(crate) fn available() -> impl Iterator<Item = (VectorPath, Self)> {
        VectorPath::available().map(|&path| (path, Self(path)))
    }

    /// Runs on the widest lanes whose number divides `count`, which is 1 or a multiple of
    /// `SHORT_WIDTH`. All of a path's kinds round alike.
    #[inline]
    pub(crate) fn run(self, count: usize, kernel: impl Kernel) {
        assert!(count == 1 || count.is_multiple_of(SHORT_WIDTH));
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: a `Runner` is only made of an available path, and both include AVX2 and FMA.
            path @ (VectorPath::Avx2 | VectorPath::Avx512) => unsafe {
                if count == 1 {
                    run_fused(kernel);
                } else if path == VectorPath::Avx512 && count.is_multiple_of(super::MAX_WIDTH) {
                    run_avx512(kernel);
                } else {
                    run_avx2(kernel);
                }
            },
            #[cfg(target_arch = "aarch64")]
            VectorPath::Neon if count == 1 => run_apart::<Fused>(kernel),
            #[cfg(target_arch = "aarch64")]
            VectorPath::Neon => run_apart::<Pair<Pair<super::neon::Neon>>>(kernel),
            _ => run_apart::<f64>(kernel),
        }
    }
}

/// Keeps the kernel's stack frame out of the dispatcher.
#[inline(never)]
fn run_apart<L: Lanes>(kernel: impl Kernel) {
    kernel.run::<L>();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn run_fused(kernel: impl Kernel) {
    kernel.run::<Fused>();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn run_avx2(kernel: impl Kernel) {
    kernel.run::<Pair<super::x86::Avx2>>();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,avx512f,avx512dq,avx512vl")]
fn run_avx512(kernel: impl Kernel) {
    kernel.run::<Pair<Pair<super::x86::Avx512>>>();
}
