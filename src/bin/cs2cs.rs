//! PROJ.4's `cs2cs`.

fn main() -> std::process::ExitCode {
    hochwert::commands::cs2cs::main()
}
