  ! Values and integrals. `eval`, `eval_grid` and `integral` are for a surface of one coordinate.

  real(c_double) function eval_one(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    integer :: status
    ! The common case spares the array temporaries.
    status = SHINAI_ERROR_BAD_SIZE
    if (shinai_surface_dim(handle_of(self%words)) == 1) &
      status = shinai_surface_eval(handle_of(self%words), 1_c_size_t, [x], [y], or_default(dx, 0), or_default(dy, 0), values)
    if (present(stat)) stat = status
    if (status /= SHINAI_OK) values = eval_many(self, [x], [y], dx, dy, stat, errmsg)
    z = values(1)
  end function eval_one

  function eval_many(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: z(size(x))
    z = not_a_number
    if (is_scalar(self, 'point', stat, errmsg)) call evaluate(self, x, y, dx, dy, z, stat, errmsg)
  end function eval_many

  ! z(dim)
  function point_one(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x, y
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: z(:)
    allocate (z(self%dim()), source=not_a_number)
    call evaluate(self, [x], [y], dx, dy, z, stat, errmsg)
  end function point_one

  ! z(dim, size(x))
  function point_many(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: z(:, :)
    allocate (z(self%dim(), size(x)), source=not_a_number)
    call evaluate(self, x, y, dx, dy, z, stat, errmsg)
  end function point_many

  subroutine evaluate(self, x, y, dx, dy, z, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    real(c_double), intent(inout) :: z(*)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: m
    integer :: status
    m = size(x, kind=c_size_t)
    if (.not. are_paired(x, y, stat, errmsg)) return
    status = shinai_surface_eval(self%handle(), m, x, y, or_default(dx, 0), or_default(dy, 0), z)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine evaluate

  logical function are_paired(x, y, stat, errmsg)
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    are_paired = size(x, kind=c_size_t) == size(y, kind=c_size_t)
    if (are_paired) return
    call conclude_with(SHINAI_ERROR_BAD_SIZE, 'x has '//trim(decimal(size(x, kind=c_size_t)))//' values, but y has '// &
                       trim(decimal(size(y, kind=c_size_t))), stat, errmsg)
  end function are_paired

  ! z(size(x), size(y))
  function eval_grid(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: z(size(x), size(y))
    if (is_scalar(self, 'point_grid', stat, errmsg)) then
      call evaluate_grid(self, x, y, dx, dy, length(1), z, stat, errmsg)
    else
      z = not_a_number
    end if
  end function eval_grid

  ! z(dim, size(x), size(y))
  function point_grid(self, x, y, dx, dy, stat, errmsg) result(z)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: z(:, :, :)
    allocate (z(self%dim(), size(x), size(y)))
    call evaluate_grid(self, x, y, dx, dy, size(z, 1, c_size_t), z, stat, errmsg)
  end function point_grid

  subroutine evaluate_grid(self, x, y, dx, dy, dim, z, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x(:), y(:)
    integer, intent(in), optional :: dx, dy
    integer(c_size_t), intent(in) :: dim
    real(c_double), intent(out) :: z(dim, size(x), size(y))
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: by_rows(:, :, :)
    integer(c_size_t) :: mx, my
    integer :: status
    mx = size(x, kind=c_size_t)
    my = size(y, kind=c_size_t)
    allocate (by_rows(dim, my, mx))
    status = shinai_surface_eval_grid(self%handle(), mx, x, my, y, or_default(dx, 0), or_default(dy, 0), by_rows)
    if (status < 0) by_rows = not_a_number
    call transposed(dim, my, mx, by_rows, z)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine evaluate_grid

  real(c_double) function integral(self, x_from, x_to, y_from, y_to, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x_from, x_to, y_from, y_to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double) :: values(1)
    values = not_a_number
    if (is_scalar(self, 'integrals', stat, errmsg)) then
      call conclude_use(self%words, shinai_surface_integral(self%handle(), x_from, x_to, y_from, y_to, values), &
                        stat, errmsg)
    end if
    integral = values(1)
  end function integral

  ! One for each coordinate.
  function integrals(self, x_from, x_to, y_from, y_to, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    real(c_double), intent(in) :: x_from, x_to, y_from, y_to
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: integrals(:)
    allocate (integrals(self%dim()), source=not_a_number)
    call conclude_use(self%words, shinai_surface_integral(self%handle(), x_from, x_to, y_from, y_to, integrals), &
                      stat, errmsg)
  end function integrals

  logical function is_scalar(self, alternative, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    character(len=*), intent(in) :: alternative
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    is_scalar = self%dim() <= 1
    if (is_scalar) return
    call conclude_with(SHINAI_ERROR_BAD_SIZE, 'the surface has several coordinates: use '//alternative, stat, errmsg)
  end function is_scalar
