//! Shields our arithmetic from the host's floating-point settings.
//!
//! A failed point is NaN in its lane, which would kill a host that traps on it, as Fortran's
//! `-ffpe-trap` does. Another rounding mode would spoil the reduction of angles.

/// While it lives, no exception traps and rounding is to nearest. It holds the host's settings, if
/// they were others.
pub(super) struct DefaultFloatMode(Option<register::Bits>);

impl DefaultFloatMode {
    #[inline]
    pub(super) fn enter() -> Self {
        let host = register::read();
        let differs = host & register::TRAPS_AND_ROUNDING != register::DEFAULT;
        if differs {
            register::write(host & !register::TRAPS_AND_ROUNDING | register::DEFAULT);
        }
        Self(differs.then_some(host))
    }
}

impl Drop for DefaultFloatMode {
    #[inline]
    fn drop(&mut self) {
        if let Some(host) = self.0 {
            register::write(host);
        }
    }
}

/// MXCSR
#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    pub type Bits = u32;
    pub const TRAPS_AND_ROUNDING: Bits = 0x7f80;
    pub const DEFAULT: Bits = 0x1f80;

    #[inline]
    pub fn read() -> Bits {
        let mut bits = 0;
        // SAFETY: it stores four bytes into our own variable.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut bits, options(nostack, preserves_flags)) };
        bits
    }

    #[inline]
    pub fn write(bits: Bits) {
        // SAFETY: the mode becomes the one that Rust assumes, or the host's again as we leave.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const bits, options(nostack)) };
    }
}

/// MXCSR, and above it the control word of the x87, with which the C library computes here.
/// Delphi's programs trap on that one.
#[cfg(all(target_arch = "x86", target_feature = "sse2"))]
mod register {
    use std::arch::asm;

    pub type Bits = u64;
    pub const TRAPS_AND_ROUNDING: Bits = 0x0e3f_0000_7f80;
    /// With a precision of at least 53 bits, where Direct3D leaves 24.
    pub const DEFAULT: Bits = 0x023f_0000_1f80;

    #[inline]
    pub fn read() -> Bits {
        let mut bits = 0;
        // SAFETY: it stores six bytes into our own variable.
        unsafe {
            asm!("stmxcsr [{0}]", "fnstcw [{0} + 4]", in(reg) &raw mut bits, options(nostack, preserves_flags))
        };
        bits
    }

    #[inline]
    pub fn write(bits: Bits) {
        // SAFETY: the mode becomes the one that Rust assumes, or the host's again as we leave. An
        // exception that was left pending would trap at the host's next instruction.
        unsafe {
            asm!("ldmxcsr [{0}]", "fnclex", "fldcw [{0} + 4]", in(reg) &raw const bits, options(nostack))
        };
    }
}

/// FPCR
#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub type Bits = u64;
    pub const TRAPS_AND_ROUNDING: Bits = 0x00c0_9f00;
    pub const DEFAULT: Bits = 0;

    #[inline]
    pub fn read() -> Bits {
        let bits;
        // SAFETY: every program may read this register.
        unsafe { asm!("mrs {}, fpcr", out(reg) bits, options(nostack, preserves_flags)) };
        bits
    }

    #[inline]
    pub fn write(bits: Bits) {
        // SAFETY: the mode becomes the one that Rust assumes, or the host's again as we leave.
        unsafe { asm!("msr fpcr, {}", in(reg) bits, options(nostack)) };
    }
}

/// Elsewhere the host has to keep the default mode.
#[cfg(not(any(
    target_arch = "x86_64",
    target_arch = "aarch64",
    all(target_arch = "x86", target_feature = "sse2")
)))]
mod register {
    pub type Bits = u8;
    pub const TRAPS_AND_ROUNDING: Bits = 1;
    pub const DEFAULT: Bits = 0;

    pub fn read() -> Bits {
        DEFAULT
    }

    pub fn write(_: Bits) {}
}
