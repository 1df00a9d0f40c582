//! This test changes the temporary folder of its whole process, so it stands alone.

#[test]
fn scratch_space_that_fails_names_its_folder_and_the_variable() {
    let folder = tempfile::tempdir().unwrap();
    let absent = folder.path().join("absent");
    tempfile::env::override_temp_dir(&absent).unwrap();
    let message = files::scratch().write_all(&vec![0; 5 << 20]).unwrap_err().to_string();
    assert!(message.contains(&format!("{}; set TMP", absent.display())), "{message}");
}
