//! The export of the variadic `pj_log`, whose body is in `log.c`.

use std::arch::naked_asm;

unsafe extern "C" {
    fn hochwert_log();
}

/// # Safety
/// As `proj_api.h` states.
// SAFETY: a jump leaves the registers and the stack as the caller set them for the C function.
#[unsafe(naked)]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pj_log() {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    naked_asm!("jmp {}", sym hochwert_log);
    #[cfg(target_arch = "aarch64")]
    naked_asm!("b {}", sym hochwert_log);
    #[cfg(target_arch = "riscv64")]
    naked_asm!("tail {}", sym hochwert_log);
}
