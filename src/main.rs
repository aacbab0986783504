use std::process::ExitCode;

fn main() -> ExitCode {
    ograde::run()
}
