  ! The surface's parts, and splines made from it.

  function knots(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_along(self, shinai_surface_knots, axis, knots, stat, errmsg)
  end function knots

  function knot_vector(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_along(self, shinai_surface_knot_vector, axis, knot_vector, stat, errmsg)
  end function knot_vector

  subroutine list_along(self, list, axis, numbers, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    procedure(shinai_surface_knots) :: list
    integer, intent(in) :: axis
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), axis, 0_c_size_t, count=n)
    allocate (numbers(n))
    if (n > 0) status = list(self%handle(), axis, n, numbers)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_along

  ! (dim, basis count of x, basis count of y)
  function coefficients(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :, :), by_rows(:, :, :)
    integer(c_size_t) :: dim, nx, ny
    dim = self%dim()
    nx = self%basis_count(SHINAI_AXIS_X)
    ny = self%basis_count(SHINAI_AXIS_Y)
    allocate (coefficients(dim, nx, ny), by_rows(dim, ny, nx))
    call conclude_use(self%words, shinai_surface_coefficients(self%handle(), nx * ny, by_rows), stat, errmsg)
    call transposed(dim, ny, nx, by_rows, coefficients)
  end function coefficients

  subroutine steps(self, axes, knots, residual_sums, variances, aics, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, allocatable, intent(out), optional :: axes(:)
    real(c_double), allocatable, intent(out), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: table(:, :)
    integer(c_int32_t), allocatable :: codes(:)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_surface_steps(self%handle(), 0_c_size_t, count=n)
    allocate (codes(n), table(n, 4))
    if (n > 0) status = shinai_surface_steps(self%handle(), n, codes, table(:, 1), table(:, 2), table(:, 3), table(:, 4))
    if (present(axes)) axes = codes
    call deal_steps(table, knots, residual_sums, variances, aics)
    call conclude_use(self%words, status, stat, errmsg)
    if (n > 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, &
                       'the surface has no steps: only one whose knots were inserted one at a time has them', stat, errmsg)
  end subroutine steps

  ! Empty if the axis has no lines.
  type(shinai_curve) function knot_lines(self, axis, stat, errmsg) result(curve)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_knot_lines(self%handle(), axis, made)
    if (self%is_empty()) then
      call conclude_use(self%words, status, stat, errmsg)
    else
      call deliver_curve(curve, made, status, stat, errmsg)
    end if
  end function knot_lines

  type(shinai_curve) function section(self, axis, at, stat, errmsg) result(curve)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_section(self%handle(), axis, at, made)
    if (self%is_empty()) then
      call conclude_use(self%words, status, stat, errmsg)
    else
      call deliver_curve(curve, made, status, stat, errmsg)
    end if
  end function section

  type(shinai_surface) function copy_with_rules(self, x_extrapolation, y_extrapolation, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in), optional :: x_extrapolation, y_extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_copy(self%handle(), or_default(x_extrapolation, 0), or_default(y_extrapolation, 0), made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function copy_with_rules
