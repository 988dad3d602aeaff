//! PROJ.4's `invproj`, which is `proj -I`.

fn main() -> std::process::ExitCode {
    hochwert::commands::proj::main(hochwert::Direction::Inverse)
}
