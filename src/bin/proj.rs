//! PROJ.4's `proj`.

fn main() -> std::process::ExitCode {
    hochwert::commands::proj::main(hochwert::Direction::Forward)
}
