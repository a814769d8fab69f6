use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(gramtool::run())
}
