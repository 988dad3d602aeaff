//! PROJ.4's `geod`.

fn main() -> std::process::ExitCode {
    hochwert::commands::geod::main(hochwert::Direction::Forward)
}
