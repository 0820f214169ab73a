//! Shell completions and the manual page, both made from the command's own description.

use anyhow::Result;
use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;
use glsc_desktop::profile;

/// What the generator cannot express: a profile is a name or a file, and in bash and fish, what
/// follows the options. `PROFILES` stands for the names.
const BASH_MORE: &str = r#"
_glsc_more() {
    _glsc "$@"
    if [[ $3 == --profile ]]; then
        COMPREPLY+=($(compgen -W "PROFILES" -- "$2"))
    elif [[ ${COMP_WORDS[1]} =~ ^(check|run)$ && $COMP_CWORD -gt 1 && $2 != -* ]]; then
        # With no match, bash completes a file's name.
        COMPREPLY=()
    fi
}
complete -F _glsc_more -o bashdefault -o default glsc
"#;
const FISH_MORE: &str = r#"complete -c glsc -n "__fish_glsc_using_subcommand run info" -l profile -r -a "PROFILES"
complete -c glsc -n "__fish_glsc_using_subcommand run" -l frames -x
complete -c glsc -n "__fish_glsc_using_subcommand run; and test (commandline -opc)[-1] = --" -a "(__fish_complete_command)"
complete -c glsc -n "__fish_glsc_using_subcommand completions" -f -a "bash elvish fish powershell zsh"
"#;

pub fn commands() -> [Command; 2] {
    let shell =
        Arg::new("shell").value_name("SHELL").required(true).help("The shell to complete for");
    [
        Command::new("completions")
            .about("Print a shell's completions for glsc")
            .arg(shell.value_parser(value_parser!(Shell)))
            .after_help(
                "Examples:\n  glsc completions fish > ~/.config/fish/completions/glsc.fish",
            ),
        Command::new("manual")
            .about("Print the manual page, in roff")
            .after_help("Examples:\n  glsc manual | man -l -"),
    ]
}

pub fn completions(mut command: Command, arguments: &ArgMatches) -> Result<()> {
    let shell = *arguments.get_one::<Shell>("shell").expect("it is required");
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "glsc", &mut script);
    let script = String::from_utf8(script)?;
    let script = match shell {
        Shell::Bash => script + BASH_MORE,
        Shell::Fish => script + FISH_MORE,
        Shell::Zsh => script.replace(":NAME|FILE:_files", ":NAME|FILE:{compadd PROFILES; _files}"),
        _ => script,
    };
    Ok(crate::print(&script.replace("PROFILES", &profile::NAMES.join(" ")))?)
}

pub fn page(mut command: Command) -> Result<()> {
    command.build();
    let mut lines = vec![
        format!(".TH GLSC 1 \"\" \"glsc {}\"", env!("CARGO_PKG_VERSION")),
        format!(".SH NAME\nglsc \\- {}", escape(command.get_about())),
        ".SH SYNOPSIS\n.B glsc\n.I COMMAND\n.RI [ OPTIONS ]".into(),
    ];
    for command in command.get_subcommands_mut().filter(|it| it.get_name() != "help") {
        let usage = command.render_usage().to_string();
        lines.push(format!(".SH GLSC {}", command.get_name().to_uppercase()));
        lines.push(format!("\\fB{}\\fR", escape(usage.strip_prefix("Usage: "))));
        lines.push(format!(".PP\n{}.", escape(command.get_about())));
        for argument in command.get_arguments().filter(|it| it.get_id() != "help") {
            let (name, help) = (escape(Some(argument)), escape(argument.get_help()));
            lines.push(format!(".TP\n\\fB{name}\\fR\n{help}."));
        }
        let notes = escape(command.get_after_help());
        lines.extend(notes.split("\n\n").map(|text| match text.contains("\n  ") {
            true => format!(".PP\n.nf\n{text}\n.fi"),
            false => format!(".PP\n{text}"),
        }));
    }
    lines.push(
        ".SH SEE ALSO\nThe rest of the manual is in \\fIshare/doc/glsc\\fR, under the prefix.\n"
            .into(),
    );
    Ok(crate::print(&lines.join("\n"))?)
}

fn escape(text: Option<impl ToString>) -> String {
    let text = text.map(|it| it.to_string()).unwrap_or_default();
    let plain = [("\\", "\\e"), ("-", "\\-"), ("'", "\\(aq"), ("~", "\\(ti"), ("\n.", "\n\\&.")];
    plain.into_iter().fold(text, |text, (from, to)| text.replace(from, to))
}
