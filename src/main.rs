//! The `graphmorph` command.

fn main() -> std::process::ExitCode {
    graphmorph::cli::main(std::env::args_os()).into()
}
