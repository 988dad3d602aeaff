//! The help, the completions and the manual page cover every command.

use crate::hochwert;

/// Each command below `parent` that has no others below it, as its help lists them.
fn commands(parent: &str) -> Vec<String> {
    let help = hochwert(&format!("{parent} --help"), "").success();
    assert!(help.contains("Examples:\n"), "no examples in {help}");
    let Some((_, list)) = help.split_once("Commands:\n") else {
        return vec![parent.trim().into()];
    };
    (list
        .lines()
        .map_while(|line| line.split_whitespace().next()))
    .filter(|&name| name != "help")
    .flat_map(|name| commands(&format!("{parent} {name}")))
    .collect()
}

#[test]
fn every_command_has_examples_and_a_section_in_the_manual() {
    let (commands, page) = (commands(""), hochwert("man", "").success());
    assert!(commands.contains(&"reg convert".into()));
    for command in commands {
        let heading = format!(".SH \"HOCHWERT {}\"", command.to_uppercase());
        assert!(page.contains(&heading), "{heading}");
        assert!(page.contains(&format!("  hochwert {command}")), "{command}");
    }
}

#[test]
fn completions_know_the_flags_of_all_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = hochwert(&format!("completions {shell}"), "").success();
        assert!(script.contains("zone-prefix") && script.contains("close-openings"));
    }
}

#[test]
fn wrong_arguments_exit_with_2() {
    for arguments in [
        "",
        "transform",
        "verify - --tolerance nan",
        "completions dos",
    ] {
        assert_eq!(hochwert(arguments, "").code, Some(2), "{arguments}");
    }
}
