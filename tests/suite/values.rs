//! The text of parameters and modifications.

use mztab_model::{Change, Modifications, Parameter, SiteScore};
use mztab_tests::properties::value_is_stable;

#[test]
fn parameters_keep_quotes_commas_brackets_and_bars() {
    for (text, name, value) in [
        (r#"[MOD, MOD:00648, "N,O-diacetylated L-serine", ]"#, "N,O-diacetylated L-serine", ""),
        ("[,, adduct, [M+H]1+]", "adduct", "[M+H]1+"),
        ("[,,“a, b”,c|d]", "a, b", "c|d"),
        (r#"[,, "say ""hi""", 5" disk]"#, r#"say "hi""#, r#"5" disk"#),
        ("[MS,MS:1,three fields]", "three fields", ""),
    ] {
        let parameter: Parameter = text.parse().unwrap();
        assert_eq!((&*parameter.name, &*parameter.value), (name, value));
        value_is_stable(&parameter);
    }
    assert!(
        ["plain", "[a, b]", "[a, b, c, d, e]"]
            .iter()
            .all(|text| text.parse::<Parameter>().is_err())
    );
}

#[test]
fn a_parameter_may_hold_another() {
    let outer: Parameter = "[,, temperature, [UO, UO:0000027, degree Celsius, 4]]".parse().unwrap();
    assert_eq!(
        outer.nested(),
        Some(Parameter::term("UO:0000027", "degree Celsius").with_value("4"))
    );
}

#[test]
fn modifications_are_typed() {
    let text = "3[MS, MS:1001876, modification probability, 0.8]|4-MOD:00412|[MS, MS:1001524, fragment neutral loss, 63.9],null-CHEMMOD:-18.01,0-SUBST:R";
    let Modifications { items, .. } = text.parse().unwrap();
    assert_eq!(
        items.iter().map(|item| item.change.clone()).collect::<Vec<_>>(),
        [Change::PsiMod(412), Change::Chemical("-18.01".into()), Change::Substitution("R".into())]
    );
    assert!(
        matches!(&items[0].sites[0].score, Some(SiteScore::Parameter(score)) if score.value == "0.8")
    );
    assert_eq!((items[0].sites[1].position, items[1].sites[0].position), (Some(4), None));
    assert_eq!(items[0].neutral_loss.as_ref().unwrap().value, "63.9");
    assert_eq!(Modifications::from(items).to_string(), text);
}

#[test]
fn text_that_would_pass_for_a_nested_parameter_stays_quoted() {
    let parameter: Parameter = r#"[,,,"[""[,,,""~]"]"#.parse().unwrap();
    assert_eq!(parameter.value, r#"["[,,,"~]"#);
    value_is_stable(&parameter);
}
