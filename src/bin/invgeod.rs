//! PROJ.4's `invgeod`, which is `geod -I`.

fn main() -> std::process::ExitCode {
    hochwert::commands::geod::main(hochwert::Direction::Inverse)
}
