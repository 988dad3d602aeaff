//! PROJ.4's `nad2bin`.

fn main() -> std::process::ExitCode {
    hochwert::commands::nad2bin::main()
}
