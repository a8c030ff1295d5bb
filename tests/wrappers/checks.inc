  ! Included after `contains` by each Fortran test.

  subroutine expect(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what
    if (.not. holds) error stop 'failed: '//what
  end subroutine expect

  subroutine expect_near(actual, wanted, tolerance, what)
    double precision, intent(in) :: actual(:), wanted(:), tolerance
    character(len=*), intent(in) :: what
    call expect(size(actual) == size(wanted), what//' (size)')
    if (all(abs(actual - wanted) <= tolerance)) return
    print *, actual, '/=', wanted
    call expect(.false., what)
  end subroutine expect_near

  ! Checks, and clears, the host's `stat` and `message`.
  subroutine expect_stat(wanted, words)
    integer, intent(in) :: wanted
    character(len=*), intent(in) :: words
    if (stat /= wanted .or. index(message, words) == 0) print *, stat, trim(message)
    call expect(stat == wanted .and. index(message, words) > 0, words)
    stat = huge(stat)
    message = ''
  end subroutine expect_stat
